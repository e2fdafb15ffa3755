#include <config.h>

#include "search/meeting.h"

#include "support/allocate.h"

enum
{
  /* The masks cover enough columns for a sweep to pass the middle row by so
     many times the drift, or for the drift to grow by as much.  */
  SPARE_DRIFTS = 2,

  /* A sweep passes the middle by at most one part in this many of the rows. */
  LEAD_SHARE = 8,

  /* A round takes at least one part in this many of the work.  */
  ROUNDS = 32,

  /* A guess starts with short rounds, so that a bad one costs little.  */
  FIRST_GUESS_WORK = 1 << 12,
  ROUND_GROWTH = 2,

  /* Fewer unmatched rows than this say little about those to come.  */
  SIGNIFICANT_UNMATCHED = 200,

  /* An edge of the band is not moved by less than one part in this many.  */
  EDGE_PRECISION = 256,

  /* A box with more cells than this in its band gets no checkpoints, which
     holds those to a few hundred megabytes.  */
  LOG2_MAX_TRACED_CELLS = 40
};

static line_index
band_blocks (struct box box, line_index drift)
{
  const int64_t width = box.new.count - box.old.count + 2 * (int64_t) drift;
  return min_index ((line_index) (width / BLOCK_BITS) + 2,
                    blocks_for (box.new.count));
}

work_units
cost_of_drift (struct box box, line_index drift)
{
  return (work_units) box.old.count * (band_blocks (box, drift) + ROW_COST)
         + box.new.count;
}

line_index
affordable_drift (struct box box, work_units limit)
{
  if (cost_of_drift (box, box.old.count) <= limit)
    return box.old.count;
  const int64_t blocks
      = (limit - box.new.count) / box.old.count - ROW_COST - 1;
  const int64_t room = blocks * BLOCK_BITS - (box.new.count - box.old.count);
  return room <= 0 ? -1 : (line_index) ((room - 1) / 2);
}

bool
init_meeting (struct meeting *meeting, const struct search *search,
              struct box box, line_id id_count)
{
  *meeting = (struct meeting){
    .search = search,
    .rows = box.old,
    .columns = box.new,
    .id_count = id_count,
    .reversed_ids = allocate (box_size (box), sizeof (line_id)),
    .reversed_changed = allocate_zeroed (box_size (box), sizeof (bool)),
  };
  return meeting->reversed_ids && meeting->reversed_changed;
}

void
free_meeting (struct meeting *meeting)
{
  for (enum half half = TOP; half < HALVES; half++)
    {
      free_sweep (&meeting->sweeps[half]);
      free_matches (&meeting->sweeps[half].matches);
    }
  release (meeting->reversed_ids);
  release (meeting->reversed_changed);
}

/* Return the diagonal of the far corner.  */
static line_index
excess (const struct meeting *meeting)
{
  return meeting->columns.count - meeting->rows.count;
}

static line_index
rows_done (const struct meeting *meeting)
{
  return meeting->sweeps[TOP].rows_done + meeting->sweeps[BOTTOM].rows_done;
}

static work_units
cost_of (const struct meeting *meeting)
{
  return cost_of_drift ((struct box){ meeting->rows, meeting->columns },
                        meeting->bounds.drift);
}

static bool
run_halves (struct meeting *meeting, task_function *task)
{
  return run_tasks (
      pool_if (meeting->search->pool, THREADS_FOR_BAND, cost_of (meeting)),
      HALVES, task, meeting);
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

/* Return the columns that lie within DRIFTS times the drift of either half of
   the rows.  */
static line_index
columns_within (const struct meeting *meeting, int64_t drifts)
{
  return (line_index) min_int64 (meeting->columns.count
                                     - meeting->rows.count / 2
                                     + drifts * meeting->bounds.drift,
                                 meeting->columns.count);
}

/* Give the sweep HALF its lines and their masks.  */
static bool
set_up_half (struct meeting *meeting, enum half half)
{
  struct sweep *sweep = &meeting->sweeps[half];
  const struct span rows = meeting->rows, columns = meeting->columns;
  const line_index row_count
      = rows.count - rows.count / 2 + rows.count / LEAD_SHARE;
  const line_index column_count = columns_within (meeting, 1 + SPARE_DRIFTS);
  if (half == TOP)
    {
      sweep->rows = subspan (rows, 0, row_count);
      sweep->columns = subspan (columns, 0, column_count);
    }
  else
    {
      sweep->columns
          = reverse_into (columns, column_count, meeting->reversed_ids,
                          meeting->reversed_changed);
      sweep->rows = reverse_into (rows, row_count,
                                  meeting->reversed_ids + columns.count,
                                  meeting->reversed_changed + columns.count);
    }
  free_matches (&sweep->matches);
  return index_matches (&sweep->matches, meeting->search->kernels,
                        sweep->columns.ids, column_count, meeting->id_count);
}

static bool
start_half (void *context, size_t half)
{
  struct meeting *meeting = context;
  struct sweep *sweep = &meeting->sweeps[half];
  const line_index drift = meeting->bounds.drift;
  sweep->band = (struct range){ -drift, excess (meeting) + drift + 1 };
  return (sweep->columns.count >= columns_within (meeting, 1)
          || set_up_half (meeting, (enum half) half))
         && start_sweep (sweep, meeting->is_traceable);
}

static bool
advance_half (void *context, size_t half)
{
  struct meeting *meeting = context;
  run_sweep (&meeting->sweeps[half], meeting->round_ends[half],
             meeting->round_work);
  return true;
}

/* Return how many rows the sweep HALF can do before its band outruns its
   masks.  That is at least half of all.  */
static line_index
row_limit (const struct meeting *meeting, enum half half)
{
  const struct sweep *sweep = &meeting->sweeps[half];
  if (sweep->columns.count == meeting->columns.count)
    return sweep->rows.count;
  return min_index (sweep->rows.count,
                    sweep->columns.count - (sweep->band.end - 1));
}

/* Let each sweep advance by the work of a round, into its half of the rows
   that are left.  */
static void
run_round (struct meeting *meeting)
{
  const line_index count = meeting->rows.count;
  const line_index halfway
      = meeting->sweeps[TOP].rows_done + (count - rows_done (meeting)) / 2;
  meeting->round_ends[TOP]
      = max_index (count - row_limit (meeting, BOTTOM),
                   min_index (halfway, row_limit (meeting, TOP)));
  meeting->round_ends[BOTTOM] = count - meeting->round_ends[TOP];
  run_halves (meeting, advance_half);
}

/* Return by how many rows a path would exceed the slack if it touched
   DIAGONAL between the sweeps.  On the next diagonal that differs by one at
   most.  */
static int64_t
overrun (const struct meeting *meeting, line_index diagonal)
{
  return (int64_t) unmatched_on (&meeting->sweeps[TOP], diagonal)
         + unmatched_on (&meeting->sweeps[BOTTOM], excess (meeting) - diagonal)
         - meeting->bounds.slack;
}

/* Return true if the band of SWEEP reaches a column in its latest row.  */
static bool
reaches_columns (const struct sweep *sweep)
{
  return sweep->band.end > -sweep->rows_done;
}

/* Drop from the edges of the band diagonals that exceed the slack.  Return
   false if no path is left.  */
static bool
narrow_band (struct meeting *meeting)
{
  struct range band = meeting->sweeps[TOP].band;
  const line_index least = range_length (band) / EDGE_PRECISION;
  for (int64_t step; band.start < band.end
                     && (step = overrun (meeting, band.start)) > least;)
    band.start = (line_index) min_int64 (band.start + step, band.end);
  for (int64_t step; band.start < band.end
                     && (step = overrun (meeting, band.end - 1)) > least;)
    band.end = (line_index) max_int64 (band.end - step, band.start);
  if (range_length (band) < range_length (meeting->sweeps[TOP].band))
    note_path (NARROW_BAND);
  meeting->sweeps[TOP].band = band;
  meeting->sweeps[BOTTOM].band
      = (struct range){ excess (meeting) - band.end + 1,
                        excess (meeting) - band.start + 1 };
  return band.start < band.end && reaches_columns (&meeting->sweeps[TOP])
         && reaches_columns (&meeting->sweeps[BOTTOM]);
}

/* Predict the unmatched rows from those so far.  Each sweep counts them on the
   diagonal of its far corner, where they only add up.  Return true if the
   prediction is early, significant and above the slack.  */
static bool
predict_overrun (struct meeting *meeting)
{
  const int64_t so_far
      = (int64_t) unmatched_on (&meeting->sweeps[TOP], excess (meeting))
        + unmatched_on (&meeting->sweeps[BOTTOM], excess (meeting));
  meeting->unmatched = so_far * meeting->rows.count / rows_done (meeting);
  return rows_done (meeting) <= meeting->rows.count / 2
         && so_far >= SIGNIFICANT_UNMATCHED
         && meeting->unmatched > meeting->bounds.slack;
}

/* Find where the sweeps, which have met, join best.  */
static void
join_sweeps (struct meeting *meeting)
{
  const struct sweep *top = &meeting->sweeps[TOP];
  const struct block *above = top->row;
  const struct block *below = meeting->sweeps[BOTTOM].row;
  const line_index count = meeting->columns.count;
  const line_index first = max_index (0, top->rows_done + top->band.start);
  const line_index last = (line_index) min_int64 (
      count, (int64_t) top->rows_done + top->band.end - 1);
  line_index length = count_steps (top, above, first)
                      + count_steps (top, below, count - first);
  line_index best = length;
  meeting->middle = (struct point){ top->rows_done, first };
  for (line_index column = first; column < last; column++)
    {
      length
          += steps_up (above, column) - steps_up (below, count - 1 - column);
      if (length > best)
        {
          best = length;
          meeting->middle.new = column + 1;
        }
    }
  meeting->unmatched = meeting->rows.count - best;
}

enum outcome
run_meeting (struct meeting *meeting, struct bounds bounds, bool is_guess)
{
  meeting->bounds = bounds;
  meeting->is_traceable
      = (cost_of (meeting) * BLOCK_BITS) >> LOG2_MAX_TRACED_CELLS == 0;
  if (!run_halves (meeting, start_half))
    return OUT_OF_MEMORY;
  const work_units most_work
      = max_int64 (cost_of (meeting) / ROUNDS, threshold (NARROW_BAND));
  meeting->round_work
      = is_guess ? min_int64 (FIRST_GUESS_WORK, most_work) : most_work;
  for (run_round (meeting); rows_done (meeting) < meeting->rows.count;
       run_round (meeting))
    {
      if ((predict_overrun (meeting) && is_guess) || !narrow_band (meeting))
        return TOO_COSTLY;
      meeting->round_work
          = min_int64 (ROUND_GROWTH * meeting->round_work, most_work);
    }
  join_sweeps (meeting);
  return SOLVED;
}

static bool
trace_half (void *context, size_t half)
{
  struct meeting *meeting = context;
  struct sweep *sweep = &meeting->sweeps[half];
  const line_index column = half == TOP
                                ? meeting->middle.new
                                : meeting->columns.count - meeting->middle.new;
  if (!trace_sweep (sweep, column))
    return false;
  if (half == BOTTOM)
    {
      unreverse_marks (sweep->rows, sweep->rows_done, meeting->rows);
      unreverse_marks (sweep->columns, column, meeting->columns);
    }
  return true;
}

bool
trace_meeting (struct meeting *meeting)
{
  return run_halves (meeting, trace_half);
}
