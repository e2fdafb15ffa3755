/* Why skipping equal runs keeps the script shortest.

   Each region has a shortest script of its own, and together with the runs
   they make one path.  A shorter path would have to leave ours, pass some runs
   by, and come back:

   ==region==--run--==region==--run--==region==
       \__________________________________/

   Such a detour can gain only by matching a line that we delete in one of
   those regions and insert somewhere.  Call that a moved line.  And it loses
   each line of those runs that occurs just once on each side, since that line
   has no other match.  Call that a unique line.  So if no detour around a run
   meets more moved lines than unique ones, some shortest script touches the
   run, and can follow it from end to end.

   old   M  a b c         old   M N O  a
   new      a b c  M      new          a  M N O

   On the left, the run is a b c.  A detour gains M and loses three unique
   lines, so the run stays.  On the right, the run is just a.  A detour gains
   three lines and loses one, so the two regions are merged and compared as
   one.

   Mostly no line has moved, and the text need not be read again.  */

#include <config.h>

#include "runs/proof.h"

#include "kernels/scan.h"
#include "runs/fingerprints.h"
#include "support/allocate.h"

enum
{
  /* Twice as many lines of a run are tested for being unique as are needed,
     since some will have copies.  A few more make up for neighbouring runs
     that have too few.  */
  SAMPLES_PER_UNIQUE = 2,
  SPARE_SAMPLES = 8
};

/* Of a region, and the run before it.  */
struct balance
{
  int64_t moved, unique;
  int64_t sampled;  /* Lines of the run that were tested.  */
  int64_t max_gain; /* The most that a detour around the run can gain.  */
};

static void
add_changed_fingerprints (const struct regions *regions,
                          const struct region *region, enum side side,
                          struct sink *fingerprints)
{
  const struct comparison *comparison = &region->comparison;
  for (size_t i = 0; i < comparison->change_count; i++)
    add_fingerprints (regions,
                      lines_text (&comparison->lines[side],
                                  comparison->changes[i].lines[side]),
                      fingerprints);
}

/* Make INSERTED the set of all inserted lines, and count in BALANCES the
   deleted lines of each region that are among them.  */
static bool
count_moved_lines (const struct regions *regions, struct counter *inserted,
                   struct balance *balances)
{
  struct sink sink = memory_sink (0);
  for (size_t i = 0; i < regions->count; i++)
    add_changed_fingerprints (regions, &regions->at[i], NEW, &sink);
  const bool ok = start_counter (inserted, fingerprints_in (&sink));
  for (size_t i = 0; ok && i < regions->count; i++)
    {
      sink.next = sink.start;
      add_changed_fingerprints (regions, &regions->at[i], OLD, &sink);
      const struct fingerprints deleted = fingerprints_in (&sink);
      for (size_t j = 0; j < deleted.count; j++)
        balances[i].moved += count_of (inserted, deleted.at[j]) != NULL;
    }
  release (sink.start);
  return ok && !sink.failed;
}

/* Set the MAX_GAIN of COUNT BALANCES, and return true if any is above 0.  A
   detour goes on in each direction for as long as that gains.  */
static bool
find_max_gains (struct balance *balances, size_t count)
{
  int64_t gain = 0;
  for (size_t i = 1; i < count; i++)
    balances[i].max_gain = gain
        = balances[i - 1].moved + max_int64 (gain - balances[i - 1].unique, 0);
  bool any = false;
  gain = 0;
  for (size_t i = count - 1; i > 0; i--)
    {
      gain += balances[i].moved;
      balances[i].max_gain += gain;
      any |= balances[i].max_gain > 0;
      gain = max_int64 (gain - balances[i].unique, 0);
    }
  return any;
}

/* Add to FINGERPRINTS the first lines of each run, enough to outweigh what a
   detour around it can gain.  */
static void
sample_runs (const struct regions *regions, struct balance *balances,
             struct sink *fingerprints)
{
  for (size_t i = 1; i < regions->count; i++)
    {
      const struct text run = text_of_side (
          regions, OLD, regions->at[i - 1].end, regions->at[i].start);
      const size_t before = fingerprints_in (fingerprints).count;
      add_fingerprints (
          regions,
          leading_lines (regions->kernels, run,
                         SAMPLES_PER_UNIQUE * balances[i].max_gain
                             + SPARE_SAMPLES),
          fingerprints);
      balances[i].sampled
          = (int64_t) (fingerprints_in (fingerprints).count - before);
    }
}

/* Count in BALANCES the unique lines among the first of each run.  A line that
   is once in the old text and not INSERTED is once in the new too.  If most of
   the sampled lines are copies of each other, reading the text would be in
   vain, and none counts as unique.  */
static bool
count_unique_lines (const struct regions *regions,
                    const struct counter *inserted, struct balance *balances)
{
  struct sink sink = memory_sink (0);
  sample_runs (regions, balances, &sink);
  const struct fingerprints sampled = fingerprints_in (&sink);
  struct counter counter;
  const bool ok = start_counter (&counter, sampled) && !sink.failed
                  && (counter.distinct < sampled.count / SAMPLES_PER_UNIQUE
                      || count_old_lines (&counter, regions));
  for (size_t i = 1, next = 0; ok && i < regions->count; i++)
    {
      balances[i].unique = 0;
      for (int64_t left = balances[i].sampled;
           left > 0 && next < sampled.count; left--, next++)
        balances[i].unique += *count_of (&counter, sampled.at[next]) == 1
                              && !count_of (inserted, sampled.at[next]);
    }
  free_counter (&counter);
  release (sink.start);
  return ok;
}

bool
check_skipped_runs (struct regions *regions)
{
  struct balance *balances
      = allocate_zeroed (regions->count, sizeof *balances);
  if (!balances)
    return false;
  for (size_t i = 1; i < regions->count; i++)
    balances[i].unique = regions->at[i].skipped / SAMPLES_PER_UNIQUE;
  struct counter inserted;
  bool ok = count_moved_lines (regions, &inserted, balances);
  if (ok && find_max_gains (balances, regions->count))
    {
      ok = count_unique_lines (regions, &inserted, balances);
      find_max_gains (balances, regions->count);
    }
  for (size_t i = 1; i < regions->count; i++)
    regions->at[i].joins_previous = balances[i].max_gain > balances[i].unique;
  free_counter (&inserted);
  release (balances);
  return ok;
}
