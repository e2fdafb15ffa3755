#include <config.h>

#include "words/bridges.h"

#include "process/arrays.h"
#include "words/pairing.h"
#include "words/words.h"

enum
{
  /* On a side.  Among more, a line finds a likeness by chance.  */
  MAX_GROUP_LINES = 32,

  /* In percent: that of a pair that is worth a bridge.  */
  MIN_BRIDGED_RESEMBLANCE = 55,

  CHANGES_PER_TASK = 256
};

struct job
{
  const struct word_settings *settings;
  const struct comparison *comparison;
  bool *bridges;
};

/* Return true if just a few lines that say nothing lie before CHANGE, since
   the one before it.  */
static bool
follows_fillers (const struct job *job, const struct change *change)
{
  const struct range gap
      = { change[-1].lines[OLD].end, change->lines[OLD].start };
  return range_length (gap) <= job->settings->bridged_lines
         && !change[-1].ignorable && !change->ignorable
         && is_filler (lines_text (&job->comparison->lines[OLD], gap));
}

/* Return true if PAIR has one line in CHANGE and one before it.  */
static bool
leaves_change (struct point pair, const struct change *change)
{
  return (pair.old < change->lines[OLD].start)
         != (pair.new < change->lines[NEW].start);
}

/* Return true if pairing the lines of GROUP as one change finds a revision
   that is parted from its line where the last change starts.  */
static bool
needs_bridge (const struct job *job, struct change_group group)
{
  const struct lines *lines = job->comparison->lines;
  const struct change whole = as_one_change (group), *last = group.end - 1;
  const line_index gap = last->lines[OLD].start - last[-1].lines[OLD].end;
  const line_index old = range_length (whole.lines[OLD]),
                   new = range_length (whole.lines[NEW]);
  if (min_index (old, new) == gap || max_index (old, new) > MAX_GROUP_LINES)
    return false;
  struct line_pairs pairs = { 0 };
  pair_lines (job->settings, lines, whole.lines, &pairs);
  bool is_needed = false;
  for (const struct point *pair = pairs.at;
       pair && pair < pairs.at + pairs.count; pair++)
    is_needed = is_needed
                || (leaves_change (*pair, last)
                    && !is_filler (line_text (&lines[OLD], pair->old))
                    && resemblance_of (job->settings, lines, *pair)
                           >= MIN_BRIDGED_RESEMBLANCE);
  release (pairs.at);
  return is_needed;
}

/* A task takes each chain of changes between fillers that starts in its
   share.  */
static bool
bridge_share (void *context, size_t task)
{
  const struct job *job = context;
  const struct change *changes = job->comparison->changes;
  const size_t count = job->comparison->change_count,
               end = (task + 1) * CHANGES_PER_TASK;
  size_t i = task * CHANGES_PER_TASK;
  while (0 < i && i < min_size (count, end)
         && follows_fillers (job, &changes[i]))
    i++;
  if (i >= end)
    return true;
  for (size_t first = i++; i < count; i++)
    {
      const bool is_in_chain = follows_fillers (job, &changes[i]);
      if (!is_in_chain && i >= end)
        break;
      job->bridges[i]
          = is_in_chain
            && needs_bridge (job, (struct change_group){ &changes[first],
                                                         &changes[i + 1] });
      first = job->bridges[i] ? first : i;
    }
  return true;
}

bool *
find_bridges (const struct word_settings *settings,
              const struct comparison *comparison, struct thread_pool *pool)
{
  struct job job
      = { settings, comparison,
          new_zeroed_array (comparison->change_count + 1, sizeof (bool)) };
  if (settings->bridged_lines > 0)
    run_tasks (pool, comparison->change_count / CHANGES_PER_TASK + 1,
               bridge_share, &job);
  return job.bridges;
}
