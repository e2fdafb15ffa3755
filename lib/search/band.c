#include <config.h>

#include "search/band.h"

#include <assert.h>

#include "support/allocate.h"

enum
{
  /* The masks cover this many deviations of extra columns.  That lets a sweep
     run past the middle row, or lets the band grow, without making new
     masks.  */
  SPARE_DEVIATIONS = 2,

  /* A sweep runs past the middle row by at most this percentage of the
     rows.  */
  MAX_LEAD_PERCENT = 12,

  /* A round does at least 1/ROUNDS of the work.  */
  ROUNDS = 32,

  /* A guess starts with short rounds, so that a bad one costs little.  */
  FIRST_GUESS_WORK = 1 << 12,
  ROUND_GROWTH = 2,

  /* Fewer unmatched rows than this say little about those to come.  */
  SIGNIFICANT_UNMATCHED = 200,

  /* An edge of the band moves only if it can move by at least 1/EDGE_PRECISION
     of the band's width.  */
  EDGE_PRECISION = 256,

  /* A box with more cells than this in its band gets no checkpoints, which
     holds those to a few hundred megabytes.  */
  LOG2_MAX_TRACED_CELLS = 40
};

static line_index
band_blocks (struct box box, line_index deviation)
{
  const int64_t width
      = box.new.count - box.old.count + 2 * (int64_t) deviation;
  return min_index ((line_index) (width / BLOCK_BITS) + 2,
                    blocks_for (box.new.count));
}

work_units
cost_of_deviation (struct box box, line_index deviation)
{
  return (work_units) box.old.count * (band_blocks (box, deviation) + ROW_COST)
         + box.new.count;
}

line_index
affordable_deviation (struct box box, work_units limit)
{
  if (cost_of_deviation (box, box.old.count) <= limit)
    return box.old.count;
  const int64_t blocks
      = (limit - box.new.count) / box.old.count - ROW_COST - 1;
  const int64_t room = blocks * BLOCK_BITS - (box.new.count - box.old.count);
  return room <= 0 ? -1 : (line_index) ((room - 1) / 2);
}

bool
init_band_search (struct band_search *band, const struct search *search,
                  struct box box, line_id id_count)
{
  assert (box.old.count <= box.new.count);
  *band = (struct band_search){
    .search = search,
    .rows = box.old,
    .columns = box.new,
    .id_count = id_count,
    .reversed_ids = allocate (box_size (box), sizeof (line_id)),
    .reversed_changed = allocate_zeroed (box_size (box), sizeof (bool)),
  };
  return band->reversed_ids && band->reversed_changed;
}

void
free_band_search (struct band_search *band)
{
  for (enum half half = TOP; half < HALVES; half++)
    {
      free_sweep (&band->sweeps[half]);
      free_matches (&band->sweeps[half].matches);
    }
  release (band->reversed_ids);
  release (band->reversed_changed);
}

/* Return the diagonal of the far corner.  */
static line_index
excess (const struct band_search *band)
{
  return band->columns.count - band->rows.count;
}

static line_index
rows_done (const struct band_search *band)
{
  return band->sweeps[TOP].rows_done + band->sweeps[BOTTOM].rows_done;
}

static work_units
cost_of (const struct band_search *band)
{
  return cost_of_deviation ((struct box){ band->rows, band->columns },
                            band->bounds.deviation);
}

static bool
run_halves (struct band_search *band, task_function *task)
{
  return run_tasks (
      pool_if (band->search->pool, THREADS_FOR_BAND, cost_of (band)), HALVES,
      task, band);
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

/* Return the columns that lie within DEVIATIONS times the deviation of either
   half of the rows.  */
static line_index
columns_within (const struct band_search *band, int64_t deviations)
{
  return (line_index) min_int64 (band->columns.count - band->rows.count / 2
                                     + deviations * band->bounds.deviation,
                                 band->columns.count);
}

/* Give the sweep HALF its lines and their masks.  */
static bool
set_up_half (struct band_search *band, enum half half)
{
  struct sweep *sweep = &band->sweeps[half];
  const struct span rows = band->rows, columns = band->columns;
  const line_index row_count
      = rows.count - rows.count / 2
        + (line_index) percent_of (rows.count, MAX_LEAD_PERCENT);
  const line_index column_count = columns_within (band, 1 + SPARE_DEVIATIONS);
  if (half == TOP)
    {
      sweep->rows = subspan (rows, 0, row_count);
      sweep->columns = subspan (columns, 0, column_count);
    }
  else
    {
      sweep->columns = reverse_into (columns, column_count, band->reversed_ids,
                                     band->reversed_changed);
      sweep->rows
          = reverse_into (rows, row_count, band->reversed_ids + columns.count,
                          band->reversed_changed + columns.count);
    }
  free_matches (&sweep->matches);
  return index_matches (&sweep->matches, band->search->kernels,
                        sweep->columns.ids, column_count, band->id_count);
}

static bool
start_half (void *context, size_t half)
{
  struct band_search *band = context;
  struct sweep *sweep = &band->sweeps[half];
  const line_index deviation = band->bounds.deviation;
  sweep->band = (struct range){ -deviation, excess (band) + deviation + 1 };
  return (sweep->columns.count >= columns_within (band, 1)
          || set_up_half (band, (enum half) half))
         && start_sweep (sweep, band->is_traceable);
}

static bool
advance_half (void *context, size_t half)
{
  struct band_search *band = context;
  run_sweep (&band->sweeps[half], band->round_ends[half], band->round_work);
  return true;
}

/* Return how many rows the sweep HALF can do before its band outruns its
   masks.  That is at least half of all.  */
static line_index
row_limit (const struct band_search *band, enum half half)
{
  const struct sweep *sweep = &band->sweeps[half];
  if (sweep->columns.count == band->columns.count)
    return sweep->rows.count;
  return min_index (sweep->rows.count,
                    sweep->columns.count - (sweep->band.end - 1));
}

/* Let each sweep advance by the work of a round, into its half of the rows
   that are left.  */
static void
run_round (struct band_search *band)
{
  const line_index count = band->rows.count;
  const line_index halfway
      = band->sweeps[TOP].rows_done + (count - rows_done (band)) / 2;
  band->round_ends[TOP]
      = max_index (count - row_limit (band, BOTTOM),
                   min_index (halfway, row_limit (band, TOP)));
  band->round_ends[BOTTOM] = count - band->round_ends[TOP];
  run_halves (band, advance_half);
}

/* Return by how many rows a path would exceed the slack if it touched DIAGONAL
   between the two sweeps.  The results for neighbouring diagonals differ by at
   most one.  */
static int64_t
overrun (const struct band_search *band, line_index diagonal)
{
  return (int64_t) unmatched_on (&band->sweeps[TOP], diagonal)
         + unmatched_on (&band->sweeps[BOTTOM], excess (band) - diagonal)
         - band->bounds.slack;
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
narrow_band (struct band_search *band)
{
  struct range kept = band->sweeps[TOP].band;
  const line_index least = range_length (kept) / EDGE_PRECISION;
  for (int64_t step;
       kept.start < kept.end && (step = overrun (band, kept.start)) > least;)
    kept.start = (line_index) min_int64 (kept.start + step, kept.end);
  for (int64_t step;
       kept.start < kept.end && (step = overrun (band, kept.end - 1)) > least;)
    kept.end = (line_index) max_int64 (kept.end - step, kept.start);
  if (range_length (kept) < range_length (band->sweeps[TOP].band))
    note_path (NARROW_BAND);
  band->sweeps[TOP].band = kept;
  band->sweeps[BOTTOM].band = (struct range){ excess (band) - kept.end + 1,
                                              excess (band) - kept.start + 1 };
  return kept.start < kept.end && reaches_columns (&band->sweeps[TOP])
         && reaches_columns (&band->sweeps[BOTTOM]);
}

/* Predict how many rows will be unmatched in the end, from the number so far.
   Each sweep counts them on the diagonal of its far corner, because there the
   count never falls.  Return true if the prediction exceeds the slack, rests
   on enough rows, and comes early enough for giving up to save work.  */
static bool
predict_overrun (struct band_search *band)
{
  const int64_t so_far
      = (int64_t) unmatched_on (&band->sweeps[TOP], excess (band))
        + unmatched_on (&band->sweeps[BOTTOM], excess (band));
  band->unmatched = so_far * band->rows.count / rows_done (band);
  return rows_done (band) <= band->rows.count / 2
         && so_far >= SIGNIFICANT_UNMATCHED
         && band->unmatched > band->bounds.slack;
}

/* Find where the sweeps, which have met, join best.  */
static void
join_sweeps (struct band_search *band)
{
  const struct sweep *top = &band->sweeps[TOP];
  const struct block *above = top->row;
  const struct block *below = band->sweeps[BOTTOM].row;
  const line_index count = band->columns.count;
  const line_index first = max_index (0, top->rows_done + top->band.start);
  const line_index last = (line_index) min_int64 (
      count, (int64_t) top->rows_done + top->band.end - 1);
  line_index length = count_steps (top, above, first)
                      + count_steps (top, below, count - first);
  line_index best = length;
  band->middle = (struct point){ top->rows_done, first };
  for (line_index column = first; column < last; column++)
    {
      length
          += steps_up (above, column) - steps_up (below, count - 1 - column);
      if (length > best)
        {
          best = length;
          band->middle.new = column + 1;
        }
    }
  band->unmatched = band->rows.count - best;
}

enum outcome
run_band_search (struct band_search *band, struct bounds bounds, bool is_guess)
{
  band->bounds = bounds;
  band->is_traceable
      = (cost_of (band) * BLOCK_BITS) >> LOG2_MAX_TRACED_CELLS == 0;
  if (!run_halves (band, start_half))
    return OUT_OF_MEMORY;
  const work_units most_work
      = max_int64 (cost_of (band) / ROUNDS, threshold (NARROW_BAND));
  band->round_work
      = is_guess ? min_int64 (FIRST_GUESS_WORK, most_work) : most_work;
  for (run_round (band); rows_done (band) < band->rows.count; run_round (band))
    {
      if ((predict_overrun (band) && is_guess) || !narrow_band (band))
        return TOO_COSTLY;
      band->round_work
          = min_int64 (ROUND_GROWTH * band->round_work, most_work);
    }
  assert (rows_done (band) == band->rows.count);
  join_sweeps (band);
  return SOLVED;
}

static bool
trace_half (void *context, size_t half)
{
  struct band_search *band = context;
  struct sweep *sweep = &band->sweeps[half];
  const line_index column = half == TOP
                                ? band->middle.new
                                : band->columns.count - band->middle.new;
  if (!trace_sweep (sweep, column))
    return false;
  if (half == BOTTOM)
    {
      unreverse_marks (sweep->rows, sweep->rows_done, band->rows);
      unreverse_marks (sweep->columns, column, band->columns);
    }
  return true;
}

bool
trace_band_search (struct band_search *band)
{
  return run_halves (band, trace_half);
}
