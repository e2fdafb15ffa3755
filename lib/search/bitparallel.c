/* Two sweeps run towards each other, as in Hirschberg's method, and meet in
   the middle row.  Their band starts as wide as expected, or else narrow, and
   widens until the best path within it needs no more room, which proves that
   path shortest.  Each sweep then traces its half of the path back through its
   checkpoints.

   The row formula is from L. Allison and T. Dix, 1986, and H. Hyyrö, 2004;
   the band from E. Ukkonen, 1985.  */

#include <config.h>

#include "search/bitparallel.h"

#include "search/drift.h"
#include "search/sweep.h"
#include "support/allocate.h"

enum
{
  /* What a row costs besides its blocks: indexing, tracing and calls.  */
  ROW_COST = 20,

  /* A band narrower than a block is no cheaper.  */
  MIN_SLACK = BLOCK_BITS / 2,

  /* A failed sweep predicts the slack needed; trust it only this far.  */
  MAX_SLACK_GROWTH = 16,

  /* The sides are unlike if more than one row in so many is unmatched.  */
  UNLIKE_SHARE = 4,

  /* The masks cover enough columns for the slack to grow this much.  */
  PREPARED_SLACK_GROWTH = 4,

  /* A box with more cells than this in its band is first split in the
     middle, which holds the checkpoints to a few hundred megabytes.  */
  LOG2_MAX_TRACED_CELLS = 40
};

enum half
{
  TOP,
  BOTTOM,
  HALVES
};

struct meeting
{
  const struct search *search;
  struct span rows, columns;
  line_id id_count;
  struct sweep sweeps[HALVES];
  bool is_guess; /* The slack is a first try, to be given up early.  */
  bool traceable;
  line_index column; /* Where the best path crosses the middle row.  */

  /* The bottom sweep works on reversed copies.  */
  line_id *reversed_ids;
  bool *reversed_changed;
};

/* Return BOX with its shorter side as OLD.  */
static struct box
shorter_first (struct box box)
{
  return box.old.count <= box.new.count ? box
                                        : (struct box){ box.new, box.old };
}

static work_units
cost_of_slack (struct box box, line_index slack)
{
  const line_index blocks
      = band_blocks (box.new.count, box.new.count - box.old.count, slack);
  return (work_units) box.old.count * (blocks + ROW_COST) + box.new.count;
}

static line_index
slack_for (struct box box, line_index distance)
{
  return max_index (MIN_SLACK,
                    (distance - (box.new.count - box.old.count)) / 2);
}

work_units
bit_parallel_cost (struct box box, line_index distance)
{
  box = shorter_first (box);
  return cost_of_slack (box, slack_for (box, distance));
}

/* Return the largest slack that is useful in BOX and costs at most LIMIT,
   or a negative number.  */
static line_index
affordable_slack (struct box box, work_units limit)
{
  if (cost_of_slack (box, box.old.count) <= limit)
    return box.old.count;
  const int64_t blocks
      = (limit - box.new.count) / box.old.count - ROW_COST - 1;
  const int64_t room = blocks * BLOCK_BITS - (box.new.count - box.old.count);
  return room <= 0 ? -1 : (line_index) ((room - 1) / 2);
}

/* Return the last COUNT lines of SPAN reversed, in IDS and CHANGED.  */
static struct span
reverse_into (struct span span, line_index count, line_id *ids, bool *changed)
{
  for (line_index i = 0; i < count; i++)
    ids[i] = span.ids[span.count - 1 - i];
  return (struct span){ ids, changed, count };
}

/* Copy the marks of the first COUNT lines of REVERSED to the end of SPAN.  */
static void
unreverse_marks (struct span reversed, line_index count, struct span span)
{
  for (line_index i = 0; i < count; i++)
    span.changed[span.count - 1 - i] = reversed.changed[i];
}

/* Return the columns that the band of either half reaches with SLACK.  */
static line_index
columns_reached (const struct meeting *meeting, int64_t slack)
{
  return (line_index) min_int64 (meeting->columns.count
                                     - meeting->rows.count / 2 + slack,
                                 meeting->columns.count);
}

static bool
set_up_half (struct meeting *meeting, enum half half)
{
  struct sweep *sweep = &meeting->sweeps[half];
  const struct span rows = meeting->rows;
  const struct span columns = meeting->columns;
  const line_index reached = columns_reached (
      meeting, (int64_t) PREPARED_SLACK_GROWTH * sweep->bounds.drift);
  sweep->excess = columns.count - rows.count;
  if (half == TOP)
    {
      sweep->rows = subspan (rows, 0, rows.count / 2);
      sweep->columns = subspan (columns, 0, reached);
    }
  else
    {
      sweep->columns = reverse_into (columns, reached, meeting->reversed_ids,
                                     meeting->reversed_changed);
      sweep->rows = reverse_into (rows, rows.count - rows.count / 2,
                                  meeting->reversed_ids + columns.count,
                                  meeting->reversed_changed + columns.count);
    }
  free_matches (&sweep->matches);
  return index_matches (&sweep->matches, meeting->search->kernels,
                        sweep->columns.ids, reached, meeting->id_count);
}

static bool
sweep_half (void *context, size_t half)
{
  struct meeting *meeting = context;
  struct sweep *sweep = &meeting->sweeps[half];
  const bool ok
      = (sweep->columns.count >= columns_reached (meeting, sweep->bounds.drift)
         || set_up_half (meeting, (enum half) half))
        && start_sweep (sweep, meeting->traceable);
  if (ok)
    run_sweep (sweep, meeting->is_guess);
  return ok;
}

static bool
resume_half (void *context, size_t half)
{
  struct meeting *meeting = context;
  run_sweep (&meeting->sweeps[half], false);
  return true;
}

static bool
trace_half (void *context, size_t half)
{
  struct meeting *meeting = context;
  struct sweep *sweep = &meeting->sweeps[half];
  const line_index column = half == TOP
                                ? meeting->column
                                : meeting->columns.count - meeting->column;
  if (!trace_sweep (sweep, column))
    return false;
  if (half == BOTTOM)
    {
      unreverse_marks (sweep->rows, sweep->rows.count, meeting->rows);
      unreverse_marks (sweep->columns, column, meeting->columns);
    }
  return true;
}

static struct box
box_of (const struct meeting *meeting)
{
  return (struct box){ meeting->rows, meeting->columns };
}

static bool
run_halves (struct meeting *meeting, task_function *task)
{
  const work_units cost
      = cost_of_slack (box_of (meeting), meeting->sweeps[TOP].bounds.drift);
  return run_tasks (pool_if (meeting->search->pool, THREADS_FOR_BAND, cost),
                    HALVES, task, meeting);
}

/* Set the column of MEETING to where the finished sweeps join best, and
   return the number of rows left unmatched there.  */
static line_index
join_sweeps (struct meeting *meeting)
{
  const struct sweep *top = &meeting->sweeps[TOP];
  const struct block *above = top->row;
  const struct block *below = meeting->sweeps[BOTTOM].row;
  const line_index count = meeting->columns.count;
  const line_index first = max_index (0, top->rows.count - top->bounds.drift);
  const line_index last
      = min_index (count, top->rows.count + top->excess + top->bounds.drift);
  line_index length = count_steps (top, above, first)
                      + count_steps (top, below, count - first);
  line_index best = length;
  meeting->column = first;
  for (line_index column = first; column < last; column++)
    {
      length
          += steps_up (above, column) - steps_up (below, count - 1 - column);
      if (length > best)
        {
          best = length;
          meeting->column = column + 1;
        }
    }
  return meeting->rows.count - best;
}

static int64_t
rows_done (const struct meeting *meeting)
{
  return meeting->sweeps[TOP].rows_done + meeting->sweeps[BOTTOM].rows_done;
}

/* Return the slack that the unfinished sweeps of MEETING need if they keep
   their pace, and a quarter more.  */
static int64_t
predicted_slack (const struct meeting *meeting)
{
  const int64_t unmatched
      = meeting->sweeps[TOP].unmatched + meeting->sweeps[BOTTOM].unmatched;
  return unmatched * meeting->rows.count / rows_done (meeting) * 5 / 4;
}

/* Return the slack to try after the sweeps of MEETING have run with SLACK.
   That is no more than SLACK if they found a shortest path.  */
static int64_t
slack_needed (struct meeting *meeting, line_index slack)
{
  /* A sweep may have stopped only because edits were dense in one place.  */
  if (meeting->is_guess && rows_done (meeting) < meeting->rows.count
      && predicted_slack (meeting) <= slack)
    run_halves (meeting, resume_half);
  const int64_t needed
      = rows_done (meeting) == meeting->rows.count
            ? join_sweeps (meeting)
            : max_int64 (predicted_slack (meeting), slack + slack / 2 + 1);
  return min_int64 (needed, (int64_t) MAX_SLACK_GROWTH * slack);
}

static bool
sweep_with (struct meeting *meeting, struct bounds bounds)
{
  const int64_t blocks = band_blocks (
      meeting->columns.count, meeting->columns.count - meeting->rows.count,
      bounds.drift);
  meeting->traceable
      = (blocks * BLOCK_BITS * meeting->rows.count) >> LOG2_MAX_TRACED_CELLS
        == 0;
  meeting->sweeps[TOP].bounds = meeting->sweeps[BOTTOM].bounds = bounds;
  return run_halves (meeting, sweep_half);
}

/* Where the sides are unlike, the best path within a small DRIFT is nearly the
   best of all.  Find that, and then any better one, if those cannot drift
   more than MOST.  */
static enum outcome
meet_within_bound (struct meeting *meeting, line_index drift, line_index most)
{
  if (!sweep_with (meeting, (struct bounds){ meeting->rows.count, drift }))
    return OUT_OF_MEMORY;
  struct bounds bound = { .slack = join_sweeps (meeting) };
  if (!limit_drift (box_of (meeting), meeting->id_count, bound.slack,
                    &bound.drift))
    return OUT_OF_MEMORY;
  if (bound.drift <= drift)
    return SOLVED;
  if (bound.drift > most)
    return TOO_COSTLY;
  if (!sweep_with (meeting, bound))
    return OUT_OF_MEMORY;
  join_sweeps (meeting);
  return SOLVED;
}

/* Sweep with a growing slack, from SLACK up to MOST, until the column of
   MEETING is on a shortest path.  */
static enum outcome
meet_by_widening (struct meeting *meeting, int64_t slack, line_index most)
{
  for (;;)
    {
      const line_index tried = (line_index) min_int64 (slack, most);
      if (!sweep_with (meeting, (struct bounds){ tried, tried }))
        return OUT_OF_MEMORY;
      if ((slack = slack_needed (meeting, tried)) <= tried)
        return SOLVED;
      if (tried == most)
        return TOO_COSTLY;
    }
}

/* Likewise for sides that are unlike, and need a slack of about LIKELY.  That
   is too vague to try: a sweep that falls short costs nearly as much as one
   that cannot.  But a NARROW band may give a bound.  */
static enum outcome
meet_unlike (struct meeting *meeting, line_index narrow, line_index likely,
             line_index most)
{
  const struct box box = box_of (meeting);
  if (takes_path (BOUND_BAND,
                  cost_of_slack (box, likely) / cost_of_slack (box, narrow)))
    return meet_within_bound (meeting, narrow, most);
  return meet_by_widening (meeting, most, most);
}

/* Set the column of MEETING to one on a shortest path, which needs a slack of
   at LEAST so much, and at MOST.  It is LIKELY to need so much, unless that is
   0.  Then a narrow band is tried, and its pace tells.  */
static enum outcome
meet (struct meeting *meeting, line_index least, int64_t likely,
      line_index most)
{
  const struct box box = box_of (meeting);
  const line_index narrow = min_index (least + least / 2 + MIN_SLACK, most);
  int64_t next = likely + likely / 8 + 2 * (int64_t) MIN_SLACK;
  if (likely == 0)
    {
      meeting->is_guess = narrow < most;
      if (!sweep_with (meeting, (struct bounds){ narrow, narrow }))
        return OUT_OF_MEMORY;
      if ((next = slack_needed (meeting, narrow)) <= narrow)
        return SOLVED;
      if (narrow == most)
        return TOO_COSTLY;
      meeting->is_guess = false;
      likely = rows_done (meeting) < box.old.count ? predicted_slack (meeting)
                                                   : 0;
    }
  return likely > box.old.count / UNLIKE_SHARE
             ? meet_unlike (meeting, narrow,
                            (line_index) min_int64 (likely, box.old.count),
                            most)
             : meet_by_widening (meeting, next, most);
}

static void
free_meeting (struct meeting *meeting)
{
  for (enum half half = TOP; half < HALVES; half++)
    {
      free_sweep (&meeting->sweeps[half]);
      free_matches (&meeting->sweeps[half].matches);
    }
  free (meeting->reversed_ids);
  free (meeting->reversed_changed);
}

static enum outcome
solve_halves (const struct search *search, struct box box, line_id id_count,
              struct point middle)
{
  const struct id_counts id_counts = { .id_count = id_count };
  const enum outcome outcome = solve_bit_parallel (
      search, box_before (box, middle), &id_counts, 0, UNLIMITED_WORK);
  if (outcome != SOLVED)
    return outcome;
  return solve_bit_parallel (search, box_after (box, middle), &id_counts, 0,
                             UNLIMITED_WORK);
}

enum outcome
solve_bit_parallel (const struct search *search, struct box box,
                    const struct id_counts *id_counts,
                    line_index likely_distance, work_units limit)
{
  box = shorter_first (box);
  if (box_is_flat (box))
    {
      mark_all (box, true);
      return SOLVED;
    }
  const line_index least
      = min_index (slack_for (box, id_counts->least_distance), box.old.count);
  const line_index most = affordable_slack (box, limit);
  if (most < least)
    return TOO_COSTLY;

  struct meeting meeting = {
    .search = search,
    .rows = box.old,
    .columns = box.new,
    .id_count = id_counts->id_count,
    .reversed_ids = allocate (box_size (box), sizeof (line_id)),
    .reversed_changed = allocate_zeroed (box_size (box), sizeof (bool)),
  };
  enum outcome outcome = OUT_OF_MEMORY;
  if (meeting.reversed_ids && meeting.reversed_changed)
    outcome
        = meet (&meeting, least,
                likely_distance ? slack_for (box, likely_distance) : 0, most);
  if (outcome == SOLVED && meeting.traceable
      && !run_halves (&meeting, trace_half))
    outcome = OUT_OF_MEMORY;
  free_meeting (&meeting);
  if (outcome != SOLVED || meeting.traceable)
    return outcome;
  return solve_halves (search, box, id_counts->id_count,
                       (struct point){ box.old.count / 2, meeting.column });
}
