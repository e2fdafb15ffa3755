/* An anchor is a run of lines that occurs once on each side.  Runs serve
   better than single lines: they also exist where every line repeats, so
   the longest chain of them follows the bulk of the text.  */

#include <config.h>

#include "anchors.h"

#include "allocate.h"

enum
{
  MIN_RUN = 3,
  MAX_RUN = 64,

  /* One run in 2 ** this is looked at, chosen by its contents so that both
     sides choose alike.  */
  LOG2_SAMPLING = 3,

  /* In place of a run's position.  */
  NOWHERE = 0,
  REPEATED = -1
};

/* Fixed, as the result depends on it.  Collisions only cost an anchor.  */
#define RUN_MULTIPLIER UINT64_C (0x9e3779b97f4a7c15)

struct run
{
  uint32_t hash;
  line_index ends[SIDES];
};

struct run_table
{
  struct run *runs;
  uint32_t size;
  line_index run_length;
};

/* Return the length from which equal runs in BOX are hardly ever chance.  */
static line_index
telling_length (struct box box, const struct census *census)
{
  const uint64_t pairs = (uint64_t) box.old.count * box.new.count;
  const uint64_t odds = pairs / census->matches;
  line_index length = 1;
  for (uint64_t chance = pairs; chance > 0 && length < MAX_RUN; length++)
    chance = odds < 2 ? chance / 2 : chance / odds;
  return max_index (MIN_RUN, length);
}

/* Record that a run with HASH ends at END on SIDE.  */
static void
note_run (struct run_table *table, uint32_t hash, enum side side,
          line_index end)
{
  /* Giving up in a crowded spot bounds the cost on any input.  */
  enum
  {
    MAX_PROBES = 16
  };
  uint32_t at = (uint32_t) ((uint64_t) hash * table->size >> 32);
  for (int probes = 0; probes < MAX_PROBES; probes++)
    {
      struct run *run = &table->runs[at];
      if (run->ends[NEW] == NOWHERE && side == OLD)
        return;
      if (run->ends[NEW] == NOWHERE || run->hash == hash)
        {
          run->hash = hash;
          run->ends[side] = run->ends[side] == NOWHERE ? end : REPEATED;
          return;
        }
      at = at + 1 == table->size ? 0 : at + 1;
    }
}

static void
note_runs (struct run_table *table, struct span span, enum side side)
{
  uint64_t oldest_weight = 1;
  for (line_index i = 0; i < table->run_length; i++)
    oldest_weight *= RUN_MULTIPLIER;

  uint64_t hash = 0;
  for (line_index end = 1; end <= span.count; end++)
    {
      if (end > table->run_length)
        hash -= (span.ids[end - 1 - table->run_length] + UINT64_C (1))
                * oldest_weight;
      hash = (hash + span.ids[end - 1] + 1) * RUN_MULTIPLIER;
      if (hash >> (64 - LOG2_SAMPLING) == 0 && end >= table->run_length)
        note_run (table, (uint32_t) (hash >> (32 - LOG2_SAMPLING)), side, end);
    }
}

/* Fill ANCHORS from TABLE, in the order of the new side of BOX.  */
static bool
list_anchors (const struct run_table *table, struct box box,
              struct points *anchors)
{
  line_index *old_ends = allocate_zeroed (box.new.count + 1, sizeof *old_ends);
  anchors->at = allocate (table->size, sizeof *anchors->at);
  const bool ok = old_ends && anchors->at;
  for (uint32_t i = 0; ok && i < table->size; i++)
    {
      const line_index *ends = table->runs[i].ends;
      if (ends[OLD] > 0 && ends[NEW] > 0)
        old_ends[ends[NEW]] = ends[OLD];
    }
  for (line_index end = 1; ok && end <= box.new.count; end++)
    if (old_ends[end])
      anchors->at[anchors->count++]
          = (struct point){ old_ends[end] - 1, end - 1 };
  free (old_ends);
  return ok;
}

static line_index
diagonal (struct point point)
{
  return point.old - point.new;
}

static line_index
progress (struct point point)
{
  return point.old + point.new;
}

/* Keep of CHAIN one anchor for every SPACING lines or so: the one in the
   middle of the longest stretch of anchors on one diagonal.  A lone anchor
   is never kept.  */
static void
keep_surest (struct points *chain, line_index spacing)
{
  line_index kept = 0;
  line_index last_cut = 0;
  line_index best_length = 1;
  struct point best = { 0, 0 };
  for (line_index start = 0, end = 0; start < chain->count; start = end)
    {
      const struct point first = chain->at[start];
      while (end < chain->count
             && diagonal (chain->at[end]) == diagonal (first)
             && progress (chain->at[end]) - progress (first) < spacing)
        end++;
      const struct point middle = chain->at[start + (end - start) / 2];
      if (progress (middle) - last_cut >= spacing / 2
          && end - start > best_length)
        {
          best = middle;
          best_length = end - start;
        }
      if (best_length > 1
          && (end == chain->count
              || progress (chain->at[end]) - last_cut >= spacing))
        {
          chain->at[kept++] = best;
          last_cut = progress (best);
          best_length = 1;
        }
    }
  chain->count = kept;
}

bool
cut_at_anchors (struct box box, const struct census *census,
                line_index spacing, struct points *cuts)
{
  const uint32_t size = 2 * ((uint32_t) box.new.count >> LOG2_SAMPLING) + 1;
  struct run_table table = { allocate_zeroed (size, sizeof (struct run)), size,
                             telling_length (box, census) };
  *cuts = (struct points){ 0 };
  if (!table.runs)
    return false;
  note_runs (&table, box.new, NEW);
  note_runs (&table, box.old, OLD);
  const bool ok
      = list_anchors (&table, box, cuts) && keep_longest_chain (cuts);
  free (table.runs);
  if (ok)
    keep_surest (cuts, spacing);
  return ok;
}
