/* The walk has made a path: it keeps the runs, and changes every line of the
   gaps.  A shorter path would have to leave ours, and come back later:

     ==gap==--run--==gap==--run--==gap==
        \____________________________/

   Such a detour can gain only by matching a line that we delete in one of
   those gaps and insert somewhere.  Call that a moved line.  Mostly there is
   none, and our path is a shortest one as it stands.

   Otherwise, a detour loses each line of the runs that it passes by and that
   occurs just once on each side, since that line has no other match.  Call
   that a unique line.  So if every detour around a run that meets moved lines
   meets more unique ones, it is longer than our path.

     old   M  a b c         old   M N O  a
     new      a b c  M      new          a  M N O

   On the left, the run is a b c.  A detour gains M and loses three unique
   lines, so the run stays.  On the right, the run is just a.  A detour gains
   three lines and loses one, so the two gaps become one, which is
   searched.

   The gaps also become one if a detour may be just as short, because it may be
   the better script (search/ties.h).  Without moved lines, such a detour must
   match the lines of the run with other copies of them.  That takes a copy among
   the changed lines, as when a paragraph could end at either of two blank
   lines.  */

#include <config.h>

#include "runs/proof.h"

#include <assert.h>

#include "kernels/scan.h"

enum
{
  /* Some of the tested lines of a run will have copies, so twice as many lines
     are tested as must be unique.  A few more are tested to make up for
     neighbouring runs that have too few unique lines.  */
  SAMPLES_PER_UNIQUE = 2,
  SPARE_SAMPLES = 8,

  /* A shorter run is tested for unique lines only if a detour around it could
     gain something.  */
  LONG_RUN_LINES = 64,

  /* A run is not matched elsewhere if it has this many lines more than the gaps
     beside it.  */
  SHIFT_REACH = 4,

  /* A copy of a run's line is sought this many changed lines ahead of it.  */
  NEARBY_LINES = 256,
  NEARBY_SLOTS = 4096
};

/* What a detour gains in one gap, and what it loses in the run before that
   gap.  */
struct balance
{
  int64_t moved, unique;
  int64_t sampled;  /* Lines of the run that were tested.  */
  int64_t max_gain; /* The most that a detour around the run can gain.  */
};

/* Count in BALANCES the DELETED lines of each gap that are INSERTED too.  */
static void
count_moved_lines (const struct outline *outline, const fingerprint *deleted,
                   const struct counter *inserted, struct balance *balances)
{
  for (size_t i = 0; i < outline->gap_count; i++)
    for (line_index left = range_length (outline->gaps[i].lines[OLD]);
         left > 0; left--)
      balances[i].moved += count_of (inserted, *deleted++) != NULL;
}

/* Set the MAX_GAIN of each of the COUNT BALANCES.  The best detour around a
   run extends in each direction for as long as that increases its gain.  */
static void
find_max_gains (struct balance *balances, size_t count)
{
  int64_t gain = 0;
  for (size_t i = 1; i < count; i++)
    balances[i].max_gain = gain
        = balances[i - 1].moved + max_int64 (gain - balances[i - 1].unique, 0);
  gain = 0;
  for (size_t i = count - 1; i > 0; i--)
    {
      gain += balances[i].moved;
      balances[i].max_gain += gain;
      gain = max_int64 (gain - balances[i].unique, 0);
    }
}

/* Add to FINGERPRINTS the first lines of each run, enough to outweigh what a
   detour around it is likely to gain.  */
static void
sample_runs (const struct outline *outline, struct balance *balances,
             struct sink *fingerprints)
{
  for (size_t i = 1; i < outline->gap_count; i++)
    balances[i].unique = outline->gaps[i].run / SAMPLES_PER_UNIQUE;
  find_max_gains (balances, outline->gap_count);
  for (size_t i = 1; i < outline->gap_count; i++)
    if (balances[i].max_gain > 0 || outline->gaps[i].run >= LONG_RUN_LINES)
      {
        const size_t before = fingerprints_in (fingerprints).count;
        add_fingerprints (
            outline->keying,
            leading_lines (outline->kernels, run_before (outline, i, OLD),
                           SAMPLES_PER_UNIQUE * balances[i].max_gain
                               + SPARE_SAMPLES),
            fingerprints);
        balances[i].sampled
            = (int64_t) (fingerprints_in (fingerprints).count - before);
      }
}

/* Count in BALANCES the unique lines at the start of each run.  A line that
   occurs once in the old text and is not among the INSERTED lines also occurs
   once in the new text.  If most of the sampled lines are copies of each
   other, the text is not read at all, and no line counts as unique.  */
static bool
count_unique_lines (const struct outline *outline,
                    const struct counter *inserted, struct balance *balances)
{
  struct sink sink = memory_sink (0);
  sample_runs (outline, balances, &sink);
  const struct fingerprints sampled = fingerprints_in (&sink);
  struct counter counter;
  const bool ok = start_counter (&counter, sampled) && !sink.failed
                  && (counter.distinct < sampled.count / SAMPLES_PER_UNIQUE
                      || count_old_lines (&counter, outline));
  for (size_t i = 1, next = 0; ok && i < outline->gap_count; i++)
    {
      balances[i].unique = 0;
      assert (sampled.at || balances[i].sampled == 0);
      for (int64_t left = balances[i].sampled; left > 0; left--, next++)
        balances[i].unique += *count_of (&counter, sampled.at[next]) == 1
                              && !count_of (inserted, sampled.at[next]);
    }
  free_counter (&counter);
  release (sink.start);
  return ok;
}

/* Make NEXT, and the run before it, part of GAP.  If either gap is already
   over the limit on lines, so is the result.  */
static void
extend_gap (struct gap *gap, const struct gap *next)
{
  gap->end = next->end;
  gap->needs_search = true;
  for (enum side side = OLD; side < SIDES; side++)
    gap->lines[side].end = (line_index) min_int64 (
        gap->lines[side].end + next->run + next->lines[side].end,
        MAX_LINES + 1);
}

/* The changed lines near some gap.  A later line may take the slot of an
   earlier one, which at worst costs a choice among equally short scripts.  */
struct nearby_lines
{
  const struct fingerprints *changed;
  size_t added[SIDES];  /* How many of those have been put in the slots.  */
  size_t passed[SIDES]; /* How many lie in the gaps so far.  */
  fingerprint slots[NEARBY_SLOTS];
};

static fingerprint *
slot_near (struct nearby_lines *nearby, fingerprint hash)
{
  return &nearby->slots[(hash >> 32) % NEARBY_SLOTS];
}

/* Move NEARBY on to GAP, which follows the last one that it was given.  */
static void
approach_gap (struct nearby_lines *nearby, const struct gap *gap)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct fingerprints changed = nearby->changed[side];
      nearby->passed[side] += range_length (gap->lines[side]);
      const size_t end
          = min_size (nearby->passed[side] + NEARBY_LINES, changed.count);
      for (size_t i = nearby->added[side]; i < end; i++)
        *slot_near (nearby, changed.at[i]) = changed.at[i];
      nearby->added[side] = end;
    }
}

/* Return true if the run between GAP and the gap before it is short, and starts
   with one of the NEARBY changed lines.  */
static bool
may_shift (const struct gap *gap, struct nearby_lines *nearby)
{
  int64_t reach = SHIFT_REACH;
  for (enum side side = OLD; side < SIDES; side++)
    reach += (int64_t) range_length (gap[-1].lines[side])
             + range_length (gap->lines[side]);
  const fingerprint first = gap[-1].next_line;
  return first && *slot_near (nearby, first) == first && gap->run <= reach;
}

/* Merge the gaps of OUTLINE around each run that is in doubt.  BALANCES is null
   if no line has moved.  */
static void
merge_gaps (struct outline *outline, const struct balance *balances,
            const struct fingerprints changed[SIDES])
{
  struct nearby_lines nearby = { changed };
  size_t count = 0;
  for (size_t i = 0; i < outline->gap_count; i++)
    {
      const struct balance balance
          = balances ? balances[i] : (struct balance){ 0 };
      approach_gap (&nearby, &outline->gaps[i]);
      if (i > 0
          && (balance.max_gain >= max_int64 (balance.unique, 1)
              || may_shift (&outline->gaps[i], &nearby)))
        extend_gap (&outline->gaps[count - 1], &outline->gaps[i]);
      else
        {
          outline->gaps[count] = outline->gaps[i];
          outline->gaps[count++].needs_search = balance.moved > 0;
        }
    }
  outline->gap_count = count;
}

/* Return the balances of OUTLINE, where some of the DELETED lines are INSERTED
   too.  Return null if memory runs out.  */
static struct balance *
weigh_detours (const struct outline *outline, const fingerprint *deleted,
               const struct counter *inserted)
{
  struct balance *balances
      = allocate_zeroed (outline->gap_count, sizeof *balances);
  if (!balances)
    return NULL;
  count_moved_lines (outline, deleted, inserted, balances);
  if (outline->gap_count > 1
      && !count_unique_lines (outline, inserted, balances))
    {
      release (balances);
      return NULL;
    }
  find_max_gains (balances, outline->gap_count);
  return balances;
}

/* Return true if the gaps of OUTLINE are in order, and have as many lines as
   there are in CHANGED.  */
static bool
is_consistent (const struct outline *outline,
               const struct fingerprints changed[SIDES])
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      size_t at = 0, lines = 0;
      for (size_t i = 0; i < outline->gap_count; i++)
        {
          const struct gap *gap = &outline->gaps[i];
          if (gap->start.at[side] < at
              || gap->end.at[side] < gap->start.at[side])
            return false;
          at = gap->end.at[side];
          lines += range_length (gap->lines[side]);
        }
      if (lines != changed[side].count)
        return false;
    }
  return true;
}

bool
prove_runs (struct outline *outline, const struct fingerprints changed[SIDES])
{
  assert (!wants_costly_checks () || is_consistent (outline, changed));
  struct counter inserted;
  struct balance *balances = NULL;
  const bool ok = start_counter (&inserted, changed[NEW])
                  && (!has_any_of (&inserted, changed[OLD])
                      || (balances = weigh_detours (outline, changed[OLD].at,
                                                    &inserted)));
  if (ok)
    merge_gaps (outline, balances, changed);
  release (balances);
  free_counter (&inserted);
  return ok;
}
