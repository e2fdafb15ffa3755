/* The scripts of the regions make up one path.  Suppose that another leaves it,
   passes some runs by, and comes back.

       ==region==--run--==region==--run--==region==
           \______________________________/

   Each line that it matches beyond ours must be a suspect: one that we delete
   in those regions, and insert somewhere.  And it fails to match each witness: a
   line of those runs that occurs just once on each side.  So if no detour
   around a run meets more moved than unique, some shortest script
   touches that run, and can follow it from end to end.

   Mostly there is no suspect at all, and the text need not be read again.  */

#include <config.h>

#include "runs/proof.h"

#include "kernels/scan.h"
#include "runs/fingerprints.h"
#include "support/allocate.h"

enum
{
  /* Twice as many lines are sampled as are needed, since some will have
     copies.  Every run calls a few more, to cover for its neighbours.  */
  SAMPLES_PER_UNIQUE = 2,
  SPARE_SAMPLES = 8
};

/* Of a region, and the run before it.  */
struct balance
{
  int64_t moved, unique;
  int64_t sampled;  /* The lines that were examined as unique.  */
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

/* Fill INSERTED, and count the moved of each region.  */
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
  free (sink.start);
  return ok && !sink.failed;
}

/* Set the stakes of COUNT BALANCES, and return true if any is above 0.  A
   detour goes on in each direction for as long as that pays.  */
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

/* Add to FINGERPRINTS the first lines of each run, as many as its max_gain needs.  */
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

/* Count the unique of each run.  A line that is once in the old text and
   not INSERTED is once in the new too.  If most of those sampled are copies of
   each other, reading the text would be in vain, and none counts.  */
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
  free (sink.start);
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
  free (balances);
  return ok;
}
