/* A rectangle of the edit graph, and what every search method is given.  */

#ifndef MYDIFF_SEARCH_BOX_H
#define MYDIFF_SEARCH_BOX_H

#include "text/sequence.h"

/* Effort is counted, never timed, so that the result is the same on every
   machine.  One unit is one block of a bit-parallel row.  */
typedef int64_t work_units;
#define UNLIMITED_WORK (INT64_MAX / 4)

struct search
{
  const struct kernels *kernels;
  struct thread_pool *pool; /* May be null.  */

  /* Whether to trade the last few edits for time.  */
  bool hasty;

  /* If this is null, ids match when they are equal.  With a test, only Myers's
     search can be used.  */
  const struct match_test *test;

  /* If this is true, choose among equally short scripts by splitting at each
     middle snake, where that is affordable.  GNU diff mostly makes the same
     choice.  */
  bool bisects;

  /* If this is true, the search has a TEST and may give up early, because the
     caller has another exact method.  */
  bool is_trial;

  /* The caller no longer needs the ids of a box, which may be overwritten.  */
  bool owns_ids;

  /* Unless null, the text of both sides.  Of equally short scripts, the best
     is then chosen, as ties.h describes.  */
  const struct sequence *texts;
};

/* Return true if SEARCH may match the ids OLD and NEW.  */
static ALWAYS_INLINE bool
ids_match (const struct search *search, line_id old, line_id new)
{
  const struct match_test *test = search->test;
  if (__builtin_expect (test != NULL, false))
    return test->matches (test->context, old, new);
  return old == new;
}

/* Return the lines of SPAN from START up to END, sharing its storage.  */
static inline struct span
subspan (struct span span, line_index start, line_index end)
{
  return (struct span){ span.ids + start, span.changed + start, end - start };
}

/* Return the point at which a path through BOX ends.  */
static inline struct point
far_corner (struct box box)
{
  return (struct point){ box.old.count, box.new.count };
}

/* Return the part of BOX between the points FROM and TO.  */
static inline struct box
box_between (struct box box, struct point from, struct point to)
{
  return (struct box){ subspan (box.old, from.old, to.old),
                       subspan (box.new, from.new, to.new) };
}

/* Return the part of BOX before the point TO.  */
static inline struct box
box_before (struct box box, struct point to)
{
  return box_between (box, (struct point){ 0, 0 }, to);
}

/* Return the part of BOX after the point FROM.  */
static inline struct box
box_after (struct box box, struct point from)
{
  return box_between (box, from, far_corner (box));
}

/* Return the lines on both sides of BOX together.  */
static inline line_index
box_size (struct box box)
{
  return box.old.count + box.new.count;
}

/* Return the lines of BOX on SIDE.  */
static inline struct span
span_on (struct box box, size_t side)
{
  return side == OLD ? box.old : box.new;
}

/* Run TASK for each side of BOX, at once if SEARCH has threads and that
   pays.  */
static inline bool
run_sides (const struct search *search, struct box box, task_function *task,
           void *context)
{
  return run_tasks (pool_if (search->pool, THREADS_FOR_IDS, box_size (box)),
                    SIDES, task, context);
}

/* Return true if a side of BOX has no lines.  */
static inline bool
box_is_flat (struct box box)
{
  return box.old.count == 0 || box.new.count == 0;
}

/* Set all flags of BOX to CHANGED.  */
static inline void
mark_all (struct box box, bool changed)
{
  memset (box.old.changed, changed, box.old.count);
  memset (box.new.changed, changed, box.new.count);
}

/* Return BOX without the lines that both its sides start or end with.  */
static inline struct box
trim_common_ends (const struct search *search, struct box box)
{
  const line_id *old_ids = box.old.ids;
  const line_id *new_ids = box.new.ids;
  const struct point far = far_corner (box);
  const line_index most = min_index (far.old, far.new);
  line_index head = 0;
  while (head < most && ids_match (search, old_ids[head], new_ids[head]))
    head++;
  line_index tail = 0;
  while (head + tail < most
         && ids_match (search, old_ids[far.old - 1 - tail],
                       new_ids[far.new - 1 - tail]))
    tail++;
  return box_between (box, (struct point){ head, head },
                      (struct point){ far.old - tail, far.new - tail });
}

/* Return how many lines of SPAN are marked as changed.  */
static inline line_index
count_marks (struct span span)
{
  line_index count = 0;
  for (line_index line = 0; line < span.count; line++)
    count += span.changed[line];
  return count;
}

#endif
