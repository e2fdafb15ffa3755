/* An anchor is a run of lines that occurs once on each side.  Runs serve
   better than single lines: they also exist where every line repeats, so
   the longest chain of them follows the bulk of the text.  */

#include <config.h>

#include "search/anchors.h"

#include "support/allocate.h"
#include "support/occurrences.h"

enum
{
  MIN_RUN = 3,
  MAX_RUN = 64,

  /* Only one run in 2 ** LOG2_SAMPLING is looked at.  Runs are chosen by their
     contents, so both sides choose the same runs.  */
  LOG2_SAMPLING = 3,

  PREFETCH_SAMPLES = 16,

  /* Where most lines are boilerplate, a shortest path may stay on its diagonal
     and ignore true matches that lie off to the side.  A stretch of anchors is
     safe from that if it is long compared with the detour needed to reach it.
     It must have SAFE_LENGTH_PER_DIAGONAL lines for each diagonal of that
     detour, which is measured against the anchors within DETOUR_REACH
     lines.  */
  SAFE_LENGTH_PER_DIAGONAL = 4,
  DETOUR_REACH = 64 << 10
};

/* A run on one side.  */
struct sample
{
  uint32_t hash;
  line_index end;
};

struct samples
{
  struct sample *at;
  line_index count;
};

/* Return the length from which equal runs in BOX are hardly ever chance.  */
static line_index
significant_length (struct box box, const struct id_counts *id_counts)
{
  const uint64_t pairs = (uint64_t) box.old.count * box.new.count;
  const uint64_t odds = pairs / id_counts->matches;
  line_index length = 1;
  for (uint64_t chance = pairs; chance > 0 && length < MAX_RUN; length++)
    chance = odds < 2 ? chance / 2 : chance / odds;
  return max_index (MIN_RUN, length);
}

/* Return the sampled runs of RUN_LENGTH lines in SPAN.  Their address is null
   if memory runs out.  The hash has no seed, because the script depends on it.
   A collision only loses an anchor.  */
static struct samples
sample_runs (struct span span, line_index run_length)
{
  /* This is room for twice the expected number of samples.  Only periodic text
     gives more, and such text has no anchors.  */
  const line_index room = (span.count >> (LOG2_SAMPLING - 1)) + MAX_RUN;
  struct samples samples = { allocate (room, sizeof *samples.at), 0 };
  uint64_t oldest_weight = 1;
  uint64_t hash = 0;
  for (line_index i = 0; i < min_index (run_length, span.count); i++)
    {
      oldest_weight *= GOLDEN_MULTIPLIER;
      hash = (hash + span.ids[i]) * GOLDEN_MULTIPLIER;
    }
  for (line_index end = run_length;
       samples.at && end < span.count && samples.count < room; end++)
    {
      samples.at[samples.count]
          = (struct sample){ (uint32_t) (hash >> (32 - LOG2_SAMPLING)), end };
      samples.count += hash >> (64 - LOG2_SAMPLING) == 1;
      hash
          = (hash - span.ids[end - run_length] * oldest_weight + span.ids[end])
            * GOLDEN_MULTIPLIER;
    }
  return samples;
}

/* Return the entry of TABLE for sample INDEX of SAMPLES, or null.  */
static struct occurrence *
find_run (struct occurrences table, struct samples samples, line_index index)
{
  const line_index ahead
      = min_index (index + PREFETCH_SAMPLES, samples.count - 1);
  __builtin_prefetch (home_of (table, samples.at[ahead].hash));
  return find_occurrence (table, samples.at[index].hash);
}

/* Record where the SAMPLES of SIDE end.  An old sample is recorded only if the
   new side has it too.  */
static void
note_runs (struct occurrences table, struct samples samples, enum side side)
{
  for (line_index i = 0; i < samples.count; i++)
    {
      struct occurrence *run = find_run (table, samples, i);
      if (run && (side == NEW || !is_unused (run)))
        {
          run->hash = samples.at[i].hash;
          note_place (&run->places[side], samples.at[i].end);
        }
    }
}

/* Fill ANCHORS with the runs that are once in OLD and once in NEW.  */
static bool
list_anchors (struct samples old, struct samples new, struct points *anchors)
{
  const struct occurrences table = new_occurrences (2 * (size_t) new.count);
  anchors->at = allocate (new.count, sizeof *anchors->at);
  const bool ok = table.entries && anchors->at;
  if (ok)
    {
      note_runs (table, new, NEW);
      note_runs (table, old, OLD);
    }
  for (line_index i = 0; ok && i < new.count; i++)
    {
      const struct occurrence *run = find_run (table, new, i);
      if (is_unique_on_both_sides (run))
        anchors->at[anchors->count++]
            = (struct point){ run->places[OLD] - 1, run->places[NEW] - 1 };
    }
  release (table.entries);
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

/* How far some anchors lie to either side of a diagonal.  */
struct spread
{
  line_index left, right;
};

/* Return the spread of the anchors of CHAIN near the anchor at INDEX.
   DIRECTION is -1 for the anchors before it, and 1 for those after it.  The
   further away the anchors are, the fewer of them are looked at.  */
static struct spread
spread_from (struct points chain, line_index index, line_index direction)
{
  const struct point own = chain.at[index];
  struct spread spread = { 0, 0 };
  for (line_index step = 1, at = index + direction;
       0 <= at && at < chain.count
       && abs (progress (chain.at[at]) - progress (own)) < DETOUR_REACH;
       step += step / 2 + 1, at = index + direction * step)
    {
      const line_index offset = diagonal (chain.at[at]) - diagonal (own);
      spread = (struct spread){ max_index (spread.left, -offset),
                                max_index (spread.right, offset) };
    }
  return spread;
}

/* Return how many diagonals CHAIN goes out of its way to pass the
   anchor at INDEX.  A shorter path might match common lines instead.  */
static line_index
detour_to (struct points chain, line_index index)
{
  const struct spread before = spread_from (chain, index, -1),
                      after = spread_from (chain, index, 1);
  return max_index (min_index (before.left, after.left),
                    min_index (before.right, after.right));
}

void
keep_surest_anchors (struct points *chain, line_index spacing, bool only_safe)
{
  line_index kept = 0;
  line_index last_cut = 0;
  line_index best_length = 0;
  struct point best = { 0, 0 };
  for (line_index start = 0, end = 0; start < chain->count; start = end)
    {
      const struct point first = chain->at[start];
      while (end < chain->count
             && diagonal (chain->at[end]) == diagonal (first)
             && progress (chain->at[end]) - progress (first) < spacing)
        end++;
      const struct point middle = chain->at[start + (end - start) / 2];
      const line_index length
          = progress (chain->at[end - 1]) - progress (first);
      if (progress (middle) - last_cut >= spacing / 2 && length > best_length
          && (!only_safe
              || length >= SAFE_LENGTH_PER_DIAGONAL
                               * (int64_t) detour_to (
                                   *chain, start + (end - start) / 2)))
        {
          best = middle;
          best_length = length;
        }
      if (best_length > 0
          && (end == chain->count
              || progress (chain->at[end]) - last_cut >= spacing))
        {
          chain->at[kept++] = best;
          last_cut = progress (best);
          best_length = 0;
        }
    }
  chain->count = kept;
}

struct sampling
{
  struct box box;
  line_index run_length;
  struct samples samples[SIDES];
};

static bool
sample_side (void *context, size_t side)
{
  struct sampling *work = context;
  work->samples[side]
      = sample_runs (span_on (work->box, side), work->run_length);
  return work->samples[side].at != NULL;
}

bool
find_anchors (const struct search *search, struct box box,
              const struct id_counts *id_counts, struct points *chain)
{
  struct sampling work = { box, significant_length (box, id_counts) };
  *chain = (struct points){ 0 };
  const bool ok = run_sides (search, box, sample_side, &work)
                  && list_anchors (work.samples[OLD], work.samples[NEW], chain)
                  && keep_longest_chain (chain);
  release (work.samples[OLD].at);
  release (work.samples[NEW].at);
  return ok;
}

/* Return how many lines of GAP could be matched if their order did not matter.
   COUNTS, by id, is all zeros before and after.  */
static line_index
count_shared (struct box gap, line_index *counts)
{
  line_index shared = 0;
  for (line_index line = 0; line < gap.old.count; line++)
    counts[gap.old.ids[line]]++;
  for (line_index line = 0; line < gap.new.count; line++)
    {
      const bool is_shared = counts[gap.new.ids[line]] > 0;
      counts[gap.new.ids[line]] -= is_shared;
      shared += is_shared;
    }
  for (line_index line = 0; line < gap.old.count; line++)
    counts[gap.old.ids[line]] = 0;
  return shared;
}

bool
estimate_distance (struct box box, line_id id_count, struct points chain,
                   line_index *distance)
{
  static const struct search by_ids = { .test = NULL };
  line_index *counts = allocate_zeroed (id_count, sizeof *counts);
  struct point from = { 0, 0 };
  *distance = 0;
  for (line_index i = 0; counts && i <= chain.count; i++)
    {
      const struct point to = i < chain.count ? chain.at[i] : far_corner (box);
      const struct box gap
          = trim_common_ends (&by_ids, box_between (box, from, to));
      const line_index shared
          = box_is_flat (gap) ? 0 : count_shared (gap, counts);
      *distance += box_size (gap) - 2 * shared;
      from = to;
    }
  release (counts);
  return counts != NULL;
}
