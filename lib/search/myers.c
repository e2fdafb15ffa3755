/* An edit script is a path from corner to corner of this graph.  A step
   right deletes an old line, a step down inserts a new one, and a snake
   runs down a diagonal for free while the lines are equal.

         A   B   C
       o---o---o---o        The frontier for D edits holds, for each split
     B |   | \ |   |        of D into deletions and insertions, how far
       o---o---o---o        such a path gets.  Each frontier follows from
     C |   |   | \ |        the one before.  One starts at each corner.
       o---o---o---o
     A | \ |   |   |        E. Myers, "An O(ND) Difference Algorithm and
       o---o---o---o        Its Variations", 1986.  */

#include <config.h>

#include "search/myers.h"

#include "support/allocate.h"

enum
{
  /* Trying one diagonal costs STEP_COST work units.  Following a snake costs
     one unit for every SNAKE_IDS_PER_UNIT ids.  */
  STEP_COST = 2,
  SNAKE_IDS_PER_UNIT = 2,

  /* Up to this distance from each corner, all frontiers are kept so that the
     path can be traced back.  They take 128 KiB.  For a greater distance, the
     box is split where the frontiers meet.  */
  TRACED_DISTANCE = 254,

  /* A trial keeps its frontiers up to this distance, in 2 MiB.  Its tests are
     so slow that the memory is cheaper than searching both halves again.  */
  TRIAL_TRACED_DISTANCE = 1022,

  /* Traces up to this size are kept on the stack.  That is enough for the
     words of a line.  */
  SMALL_TRACES = 4096,

  /* After spending this percentage of its limit, a search gives up if its pace
     predicts that it will exceed the limit.  */
  PREDICTING_PERCENT = 3,

  /* find_furthest_reach stops after this many edits.  It also stops when it
     has spent a fixed amount of work for each line that it might pass.  */
  FURTHEST_REACH_DISTANCE = 1024,
  FURTHEST_REACH_WORK_PER_LINE = 4,

  /* A diagonal is good if its snake has this many lines, and if the path to it
     has passed as many lines for each edit.  Neither is likely to happen by
     chance.  */
  GOOD_SNAKE = 256
};

enum direction
{
  FORWARD = 1,
  BACKWARD = -1
};

/* The furthest-reaching paths with DISTANCE edits.  Coordinates count from
   the corner where the paths start.  */
struct frontier
{
  line_index distance;

  /* By a path's number of deletions, how many old lines it has passed.  */
  line_index *reach;

  /* The most lines, old and new together, that any of the paths has
     passed.  */
  line_index progress;

  work_units work;
};

/* Return the frontier before any path, which will be kept in REACH.  */
static struct frontier
first_frontier (line_index *reach)
{
  return (struct frontier){ .distance = -1, .reach = reach };
}

/* Return the numbers of deletions that DISTANCE edits in BOX can have.  */
static struct range
possible_deletions (struct box box, line_index distance)
{
  return (struct range){ max_index (0, distance - box.new.count),
                         min_index (distance, box.old.count) + 1 };
}

static bool
contains (struct range range, line_index value)
{
  return range.start <= value && value < range.end;
}

static struct point
frontier_point (const struct frontier *frontier, line_index deletions)
{
  const line_index old = frontier->reach[deletions];
  return (struct point){ old, old + frontier->distance - 2 * deletions };
}

/* Move FRONTIER on by one edit, storing its new paths in REACH, which may
   be where the present ones are.  */
static ALWAYS_INLINE void
advance (const struct search *search, struct box box, enum direction direction,
         struct frontier *frontier, line_index *reach)
{
  const line_id *old
      = box.old.ids + (direction == FORWARD ? 0 : box.old.count - 1);
  const line_id *new
      = box.new.ids + (direction == FORWARD ? 0 : box.new.count - 1);
  const line_index *before = frontier->reach;
  const struct range known = possible_deletions (box, frontier->distance);
  const line_index distance = frontier->distance + 1;
  const struct range range = possible_deletions (box, distance);
  line_index progress = frontier->progress;
  int64_t snaked = 0;

  for (line_index deletions = range.end - 1; deletions >= range.start;
       deletions--)
    {
      const line_index diagonal = 2 * deletions - distance;
      const line_index edge
          = min_index (box.old.count, box.new.count + diagonal);
      const line_index by_insertion
          = deletions < known.end ? before[deletions] : 0;
      const line_index by_deletion
          = deletions > known.start ? before[deletions - 1] + 1 : 0;
      const line_index start
          = min_index (max_index (by_insertion, by_deletion), edge);
      line_index x = start;
      while (x < edge
             && ids_match (search, old[(ptrdiff_t) direction * x],
                           new[(ptrdiff_t) direction * (x - diagonal)]))
        x++;
      reach[deletions] = x;
      snaked += x - start;
      progress = max_index (progress, x + (x - diagonal));
    }
  *frontier
      = (struct frontier){ distance, reach, progress,
                           frontier->work
                               + (work_units) STEP_COST * range_length (range)
                               + snaked / SNAKE_IDS_PER_UNIT };
}

/* The next two functions call advance, one for each direction.  They pass it
   this constant search where they can.  The compiler then knows that there is
   no match test, and removes that call from the loop.  */
static const struct search by_ids = { .test = NULL };

static NEVER_INLINE void
advance_forward (const struct search *search, struct box box,
                 struct frontier *frontier, line_index *reach)
{
  if (search->test)
    advance (search, box, FORWARD, frontier, reach);
  else
    advance (&by_ids, box, FORWARD, frontier, reach);
}

static NEVER_INLINE void
advance_backward (const struct search *search, struct box box,
                  struct frontier *frontier, line_index *reach)
{
  if (search->test)
    advance (search, box, BACKWARD, frontier, reach);
  else
    advance (&by_ids, box, BACKWARD, frontier, reach);
}

/* Return the work of moving one frontier on to DISTANCE.  */
static work_units
frontier_cost (line_index distance)
{
  return (work_units) distance * distance / 2 * STEP_COST;
}

/* Return the total work for a box whose frontiers meet at DISTANCE after WORK.
   If the box must be split there, searching its two halves doubles the
   work.  */
static work_units
total_cost (work_units work, line_index distance)
{
  return distance <= TRACED_DISTANCE ? work : 2 * work;
}

work_units
myers_cost (line_index distance)
{
  return total_cost (2 * frontier_cost (distance / 2), distance / 2);
}

/* Return true if a search of BOX, whose frontiers are AHEAD and BEHIND, should
   stop for its LIMIT.  */
static bool
should_give_up (const struct search *search, struct box box,
                const struct frontier *ahead, const struct frontier *behind,
                work_units limit)
{
  const int64_t progress = (int64_t) ahead->progress + behind->progress;
  work_units work = total_cost (ahead->work + behind->work, ahead->distance);
  if (work > limit)
    return true;

  /* A trial's fallback is slow, so the work of following long snakes is no
     reason to give up.  */
  if (search->is_trial)
    work = myers_cost (2 * ahead->distance);
  if ((search->test && !search->is_trial)
      || work < percent_of (limit, PREDICTING_PERCENT))
    return false;

  /* The work grows with the square of the progress.  */
  enum
  {
    SCALE = 4
  };
  const int64_t times_as_far
      = SCALE * (int64_t) box_size (box) / (progress + SCALE);
  return times_as_far * times_as_far / SCALE / SCALE > limit / (work + 1);
}

static line_index
traced_distance (const struct search *search)
{
  return search->is_trial ? TRIAL_TRACED_DISTANCE : TRACED_DISTANCE;
}

/* Return where in a trace the frontier for DISTANCE is kept.  */
static size_t
trace_offset (line_index distance)
{
  return (size_t) distance * (distance + 1) / 2;
}

/* Return where the frontier for DISTANCE is kept.  All the frontiers that
   SEARCH does not trace share one place.  */
static size_t
frontier_offset (const struct search *search, line_index distance)
{
  return trace_offset (min_index (distance, traced_distance (search) + 1));
}

/* A search from both corners of a box.  */
struct two_way
{
  struct frontier ahead, behind;
  line_index *ahead_trace, *behind_trace;
  struct point middle; /* The point where the frontiers met.  */
};

static void
mark_line (struct span span, enum direction direction, line_index line)
{
  span.changed[direction == FORWARD ? line : span.count - 1 - line] = true;
}

/* Use TRACE to mark the DISTANCE edits of a path that runs in DIRECTION
   through BOX to END.  A frontier may reach beyond that path.  That does no
   harm, because it then also reaches every earlier point on the same diagonal.
   Ties go to the path that deletes first, as they do in GNU diff.  */
static void
mark_traced_path (struct box box, enum direction direction,
                  const line_index *trace, line_index distance,
                  struct point end)
{
  line_index deletions = (distance + end.old - end.new) / 2;
  for (line_index old = end.old; distance-- > 0;)
    {
      const line_index *reach = trace + trace_offset (distance);
      const struct range known = possible_deletions (box, distance);
      if (deletions == known.end
          || (deletions > known.start
              && reach[deletions - 1] + (direction == BACKWARD)
                     >= reach[deletions]))
        {
          old = min_index (old - 1, reach[--deletions]);
          mark_line (box.old, direction, old);
        }
      else
        {
          old = min_index (old, reach[deletions]);
          mark_line (box.new, direction, old + distance - 2 * deletions);
        }
    }
}

/* If a path of AHEAD meets one of BEHIND, which started from the far corner
   of BOX, store the place in *MIDDLE and return true.  */
static bool
frontiers_meet (struct box box, const struct frontier *ahead,
                const struct frontier *behind, struct point *middle)
{
  const line_index twice_deletions
      = ahead->distance + behind->distance + box.old.count - box.new.count;
  if (twice_deletions % 2 != 0
      || ahead->progress + (int64_t) behind->progress < box_size (box))
    return false;
  const struct range own = possible_deletions (box, ahead->distance);
  const struct range others = possible_deletions (box, behind->distance);
  for (line_index deletions = own.end - 1; deletions >= own.start; deletions--)
    {
      const line_index remaining = twice_deletions / 2 - deletions;
      if (contains (others, remaining)
          && ahead->reach[deletions] + behind->reach[remaining]
                 >= box.old.count)
        {
          *middle = frontier_point (ahead, deletions);
          return true;
        }
    }
  return false;
}

/* Move the frontiers of TWO_WAY on in turn, until they meet halfway along a
   shortest path through BOX.  Its traces have room for MOST deletions.  */
static enum outcome
meet (const struct search *search, struct box box, work_units limit,
      line_index most, struct two_way *two_way)
{
  struct frontier *ahead = &two_way->ahead;
  struct frontier *behind = &two_way->behind;
  *ahead = first_frontier (two_way->ahead_trace);
  *behind = first_frontier (two_way->behind_trace);
  while (possible_deletions (box, ahead->distance + 1).end <= most + 1
         && !should_give_up (search, box, ahead, behind, limit))
    {
      if (ahead->distance == behind->distance)
        advance_forward (search, box, ahead,
                         two_way->ahead_trace
                             + frontier_offset (search, ahead->distance + 1));
      else
        advance_backward (
            search, box, behind,
            two_way->behind_trace
                + frontier_offset (search, behind->distance + 1));
      if (frontiers_meet (box, ahead, behind, &two_way->middle))
        return SOLVED;
    }
  return TOO_COSTLY;
}

static bool
is_traced (const struct search *search, const struct two_way *two_way)
{
  return !search->bisects
         && two_way->ahead.distance <= traced_distance (search);
}

/* Return where the path from the far corner of BOX ended that met
   the other in TWO_WAY.  */
static struct point
end_of_backward_path (struct box box, const struct two_way *two_way)
{
  const line_index diagonal = box.old.count - box.new.count
                              - (two_way->middle.old - two_way->middle.new);
  const struct point end = frontier_point (
      &two_way->behind, (two_way->behind.distance + diagonal) / 2);
  return (struct point){ box.old.count - end.old, box.new.count - end.new };
}

/* Set the middle of TWO_WAY for BOX, and mark the path if it was traced.  */
static enum outcome
search_from_corners (const struct search *search, struct box box,
                     work_units limit, struct two_way *two_way)
{
  line_index most = min_index (TRACED_DISTANCE, box_size (box));
  while (most < box.old.count && frontier_cost (most) <= limit)
    most *= 2;
  const size_t room
      = frontier_offset (search, box_size (box) / 2 + 1) + most + 2;
  line_index small[SMALL_TRACES];
  two_way->ahead_trace = 2 * room <= SMALL_TRACES
                             ? small
                             : allocate (2 * room, sizeof (line_index));
  if (!two_way->ahead_trace)
    return OUT_OF_MEMORY;
  two_way->behind_trace = two_way->ahead_trace + room;

  const enum outcome outcome = meet (search, box, limit, most, two_way);
  if (outcome == SOLVED && is_traced (search, two_way))
    {
      mark_traced_path (box, FORWARD, two_way->ahead_trace,
                        two_way->ahead.distance, two_way->middle);
      mark_traced_path (box, BACKWARD, two_way->behind_trace,
                        two_way->behind.distance,
                        far_corner (box_after (box, two_way->middle)));
    }
  else if (outcome == SOLVED && search->bisects
           && two_way->ahead.distance == two_way->behind.distance)
    two_way->middle = end_of_backward_path (box, two_way);
  if (two_way->ahead_trace != small)
    release (two_way->ahead_trace);
  two_way->ahead_trace = two_way->behind_trace = two_way->ahead.reach
      = two_way->behind.reach = NULL;
  return outcome;
}

enum outcome
solve_by_myers (const struct search *search, struct box box, work_units limit)
{
  box = trim_common_ends (search, box);
  if (box_is_flat (box))
    {
      mark_all (box, true);
      return SOLVED;
    }
  struct two_way two_way;
  enum outcome outcome = search_from_corners (search, box, limit, &two_way);
  if (outcome != SOLVED || is_traced (search, &two_way))
    return outcome;
  outcome = solve_by_myers (search, box_before (box, two_way.middle),
                            UNLIMITED_WORK);
  if (outcome == SOLVED)
    outcome = solve_by_myers (search, box_after (box, two_way.middle),
                              UNLIMITED_WORK);
  return outcome;
}

static struct point
furthest_point (struct box box, const struct frontier *frontier)
{
  const struct range range = possible_deletions (box, frontier->distance);
  struct point best = { 0, 0 };
  for (line_index deletions = range.start; deletions < range.end; deletions++)
    {
      const struct point point = frontier_point (frontier, deletions);
      if (point.old + point.new > best.old + best.new)
        best = point;
    }
  return best;
}

bool
find_furthest_reach (const struct search *search, struct box box,
                     line_index goal, struct furthest_reach *furthest_reach)
{
  line_index *reach = allocate (FURTHEST_REACH_DISTANCE + 1, sizeof *reach);
  if (!reach)
    return false;
  struct frontier frontier = first_frontier (reach);
  bool good_diagonal = false;
  while (!good_diagonal && frontier.progress < goal
         && frontier.distance < FURTHEST_REACH_DISTANCE
         && frontier.work < (work_units) FURTHEST_REACH_WORK_PER_LINE * goal)
    {
      const line_index before = frontier.progress;
      advance_forward (search, box, &frontier, reach);
      good_diagonal = frontier.progress - before >= GOOD_SNAKE
                      && frontier.progress >= GOOD_SNAKE * frontier.distance;
    }
  const struct point end = furthest_point (box, &frontier);
  const line_index overshoot = max_index (frontier.progress - goal, 0) / 2;
  *furthest_reach
      = (struct furthest_reach){ { end.old - overshoot, end.new - overshoot },
                                 frontier.distance };
  release (reach);
  return true;
}
