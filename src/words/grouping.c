#include <config.h>

#include "words/grouping.h"

#include "process/arrays.h"
#include "words/pairing.h"
#include "words/words.h"

enum
{
  /* A group has at most this many lines on each side.  Among more lines, one
     would resemble another by chance.  */
  MAX_GROUP_LINES = 32,

  /* Changes are grouped only for a pair of lines with at least this
     resemblance, in percent.  */
  MIN_GROUPING_RESEMBLANCE = 55,

  CHANGES_PER_TASK = 256
};

struct grouping
{
  const struct word_settings *settings;
  struct change_list changes;
  bool *joins_previous;
};

/* Return true if only a few filler lines, such as blanks and brackets, lie
   between CHANGE and the change before it.  If no lines at all lie there,
   common lines were left out, and the result is false.  */
static bool
follows_fillers (const struct grouping *work, const struct change *change)
{
  const struct range gap
      = { change[-1].lines[OLD].end, change->lines[OLD].start };
  return range_length (gap) > 0
         && range_length (gap) <= work->settings->grouping_reach
         && !change[-1].ignorable && !change->ignorable
         && is_filler (lines_text (&work->changes.lines[OLD], gap));
}

/* Return true if PAIR has one line in CHANGE and one before it.  */
static bool
leaves_change (struct point pair, const struct change *change)
{
  return (pair.old < change->lines[OLD].start)
         != (pair.new < change->lines[NEW].start);
}

/* Return true if pairing the lines of GROUP as one change finds a line and its
   revision on different sides of the start of the last change.  */
static bool
is_worth_grouping (const struct grouping *work, struct change_group group)
{
  const struct lines *lines = work->changes.lines;
  const struct change whole = as_one_change (group), *last = group.end - 1;
  const line_index gap = last->lines[OLD].start - last[-1].lines[OLD].end;
  const line_index old = range_length (whole.lines[OLD]),
                   new = range_length (whole.lines[NEW]);
  if (min_index (old, new) == gap || max_index (old, new) > MAX_GROUP_LINES)
    return false;
  struct line_pairs pairs = { 0 };
  pair_lines (work->settings, lines, whole.lines, &pairs);
  bool is_needed = false;
  for (const struct point *pair = pairs.at;
       pair && pair < pairs.at + pairs.count; pair++)
    is_needed = is_needed
                || (leaves_change (*pair, last)
                    && !is_filler (line_text (&lines[OLD], pair->old))
                    && resemblance_of (work->settings, lines, *pair)
                           >= MIN_GROUPING_RESEMBLANCE);
  release (pairs.at);
  return is_needed;
}

/* A task takes each chain of changes between fillers that starts in its
   share.  */
static bool
group_some_changes (void *context, size_t task)
{
  const struct grouping *work = context;
  const struct change *changes = work->changes.at;
  const size_t count = work->changes.count,
               end = (task + 1) * CHANGES_PER_TASK;
  size_t i = task * CHANGES_PER_TASK;
  while (0 < i && i < min_size (count, end)
         && follows_fillers (work, &changes[i]))
    i++;
  if (i >= end)
    return true;
  for (size_t first = i++; i < count; i++)
    {
      const bool is_in_chain = follows_fillers (work, &changes[i]);
      if (!is_in_chain && i >= end)
        break;
      work->joins_previous[i]
          = is_in_chain
            && is_worth_grouping (
                work,
                (struct change_group){ &changes[first], &changes[i + 1] });
      first = work->joins_previous[i] ? first : i;
    }
  return true;
}

bool *
group_changes (const struct word_settings *settings,
               struct change_list changes, struct thread_pool *pool)
{
  struct grouping work
      = { settings, changes,
          new_zeroed_array (changes.count + 1, sizeof (bool)) };
  if (settings->grouping_reach > 0)
    run_tasks (pool, changes.count / CHANGES_PER_TASK + 1, group_some_changes,
               &work);
  return work.joins_previous;
}
