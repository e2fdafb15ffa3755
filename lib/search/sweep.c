#include <config.h>

#include "search/sweep.h"

#include "support/allocate.h"

/* Checkpoints are the square root of the rows apart, which balances their
   memory against that of the rows between two of them.  In a narrow band they
   are closer, as far as they take only so many bytes a row, because fewer rows
   must then be traced.  */
enum
{
  CHECKPOINT_BYTES_PER_ROW = 16,
  MIN_INTERVAL = 64
};

/* Fewer unmatched rows than this say little about those to come.  */
enum
{
  SIGNIFICANT_UNMATCHED = 100
};

line_index
band_blocks (line_index columns, line_index excess, line_index drift)
{
  const int64_t width = excess + 2 * (int64_t) drift;
  return min_index ((line_index) (width / BLOCK_BITS) + 2,
                    blocks_for (columns));
}

static line_index
checkpoint_blocks (const struct sweep *sweep)
{
  return band_blocks (sweep->columns.count, sweep->excess,
                      sweep->bounds.drift);
}

/* Return the blocks of the band in ROW, which is within an interval of the
   last count.  Left of them a path has matched too few rows, and right of them
   it has passed over too many columns.  Neither edge ever moves left.  */
static struct range
band (const struct sweep *sweep, line_index row)
{
  const int64_t slack = sweep->bounds.slack, drift = sweep->bounds.drift;
  const line_index passed_over
      = sweep->passed_blocks * BLOCK_BITS - sweep->passed_steps;
  const int64_t first = row - min_int64 (drift, slack - passed_over);
  const int64_t last
      = sweep->excess
        + min_int64 (row + drift, sweep->steps + sweep->interval + slack);
  return (struct range){ (line_index) (max_int64 (first, 0) / BLOCK_BITS),
                         min_index ((line_index) (last / BLOCK_BITS) + 1,
                                    sweep->matches.blocks) };
}

/* Return the copy of the band as it was before ROW.  */
static struct block *
checkpoint (const struct sweep *sweep, line_index row)
{
  return sweep->checkpoints
         + (size_t) (row / sweep->interval) * checkpoint_blocks (sweep);
}

static struct range
saved_band (const struct sweep *sweep, line_index row)
{
  return sweep->windows[row / sweep->interval];
}

line_index
count_steps (const struct sweep *sweep, const struct block *row,
             line_index columns)
{
  return columns - sweep->matches.kernels->count_ones (row, columns);
}

bool
start_sweep (struct sweep *sweep, bool traceable)
{
  sweep->rows_done = sweep->passed_blocks = sweep->passed_steps = sweep->steps
      = sweep->steps_end = 0;
  sweep->interval = MIN_INTERVAL;
  while ((int64_t) sweep->interval * sweep->interval < sweep->rows.count
         && (size_t) sweep->interval * CHECKPOINT_BYTES_PER_ROW
                < checkpoint_blocks (sweep) * sizeof (struct block))
    sweep->interval *= 2;
  free_sweep (sweep);
  sweep->row = allocate_aligned (sweep->matches.blocks, sizeof (struct block));
  if (!sweep->row)
    return false;
  memset (sweep->row, 0xff, sweep->matches.blocks * sizeof (struct block));
  if (!traceable)
    return true;
  const size_t count = sweep->rows.count / sweep->interval + 1;
  sweep->checkpoints = allocate_aligned (count, checkpoint_blocks (sweep)
                                                    * sizeof (struct block));
  sweep->windows = allocate (count, sizeof *sweep->windows);
  return sweep->checkpoints && sweep->windows;
}

void
free_sweep (struct sweep *sweep)
{
  free (sweep->row);
  free (sweep->checkpoints);
  free (sweep->windows);
  sweep->row = sweep->checkpoints = NULL;
  sweep->windows = NULL;
}

static void
advance_in_band (struct sweep *sweep, struct range rows)
{
  struct row_window window = { .steps_end = sweep->steps_end };
  for (line_index row = rows.start; row < rows.end; row++)
    {
      window.range = band (sweep, row);
      window.blocks = sweep->row + window.range.start;
      advance_by_id (&sweep->matches, sweep->rows.ids[row], &window);
    }
  sweep->steps_end = window.steps_end;
}

static bool
lacks_slack (const struct sweep *sweep, bool is_guess)
{
  const int64_t unmatched = sweep->unmatched;
  if (is_guess && unmatched >= SIGNIFICANT_UNMATCHED
      && sweep->rows_done <= sweep->rows.count / 2)
    return 2 * unmatched * sweep->rows.count
           > (int64_t) sweep->bounds.slack * sweep->rows_done;
  return unmatched > sweep->bounds.slack;
}

/* Count the steps of SWEEP, and the rows that it has left unmatched on the
   diagonal of the far corner, where they only add up.  */
static void
update_counts (struct sweep *sweep)
{
  const line_index row = sweep->rows_done;
  const struct range window = band (sweep, row);
  const line_index start = window.start;
  sweep->passed_steps
      += count_steps (sweep, sweep->row + sweep->passed_blocks,
                      (start - sweep->passed_blocks) * BLOCK_BITS);
  sweep->passed_blocks = start;
  const struct block *blocks = sweep->row + start;
  sweep->unmatched = row - sweep->passed_steps
                     - count_steps (sweep, blocks,
                                    row + sweep->excess - start * BLOCK_BITS);
  sweep->steps
      = sweep->passed_steps
        + count_steps (sweep, blocks, range_length (window) * BLOCK_BITS);
}

static void
save_checkpoint (const struct sweep *sweep, line_index row)
{
  const struct range window = sweep->windows[row / sweep->interval]
      = band (sweep, row);
  memcpy (checkpoint (sweep, row), sweep->row + window.start,
          range_length (window) * sizeof *sweep->row);
}

void
run_sweep (struct sweep *sweep, bool is_guess)
{
  while (sweep->rows_done < sweep->rows.count)
    {
      update_counts (sweep);
      if (lacks_slack (sweep, is_guess))
        return;
      const line_index row = sweep->rows_done;
      if (sweep->checkpoints)
        save_checkpoint (sweep, row);
      sweep->rows_done = min_index (row + sweep->interval, sweep->rows.count);
      advance_in_band (sweep, (struct range){ row, sweep->rows_done });
    }
}

/* The rows from one checkpoint to the next, computed again, but only in a
   window of blocks near the path.  */
struct strip
{
  struct range rows, window;
  struct block *blocks;
  size_t room;
};

/* Return the window of STRIP as it is before ROW.  */
static struct block *
strip_row (const struct strip *strip, line_index row)
{
  return strip->blocks
         + (size_t) (row - strip->rows.start) * range_length (strip->window);
}

static bool
compute_strip (struct sweep *sweep, struct strip *strip)
{
  const line_index width = range_length (strip->window);
  const size_t needed = (size_t) (range_length (strip->rows) + 1) * width;
  if (needed > strip->room || !strip->blocks)
    {
      free (strip->blocks);
      strip->room = needed;
      strip->blocks = allocate_aligned (needed, sizeof (struct block));
      if (!strip->blocks)
        return false;
    }

  /* Beyond the band no length had stepped up yet.  */
  const struct range saved = saved_band (sweep, strip->rows.start);
  const line_index known
      = min_index (saved.end, strip->window.end) - strip->window.start;
  memset (strip->blocks, 0xff, width * sizeof (struct block));
  if (known > 0)
    memcpy (strip->blocks,
            checkpoint (sweep, strip->rows.start) + strip->window.start
                - saved.start,
            known * sizeof (struct block));
  struct row_window window
      = { strip->window, strip->blocks, strip->window.end };
  for (line_index row = strip->rows.start; row < strip->rows.end; row++)
    {
      for (line_index i = 0; i < width; i++)
        window.blocks[width + i] = window.blocks[i];
      window.blocks += width;
      advance_by_id (&sweep->matches, sweep->rows.ids[row], &window);
    }
  return true;
}

/* Return the length at COLUMN before ROW, which has a checkpoint or is the
   end.  Blocks that the band had left by then are as the sweep left them.
   Only steps from block FROM on are counted, and FROM is not in the band.  */
static line_index
length_at (const struct sweep *sweep, line_index row, line_index from,
           line_index column)
{
  const line_index origin = from * BLOCK_BITS;
  if (row == sweep->rows.count)
    return count_steps (sweep, sweep->row + from, column - origin);
  const struct range saved = saved_band (sweep, row);
  const line_index in_band = saved.start * BLOCK_BITS;
  const line_index end = min_index (column, saved.end * BLOCK_BITS);
  return count_steps (sweep, sweep->row + from, in_band - origin)
         + count_steps (sweep, checkpoint (sweep, row), end - in_band);
}

/* Compute STRIP in a window that ends at COLUMN and is wide enough to hold
   a best path to there.  SNAKE rows lie between it and the next checkpoint,
   and equal the columns that follow.  */
static bool
find_strip (struct sweep *sweep, struct strip *strip, line_index column,
            line_index snake)
{
  const line_index leftmost = saved_band (sweep, strip->rows.start).start;
  const line_index wanted
      = length_at (sweep, strip->rows.end + snake, leftmost, column + snake)
        - snake;
  for (int64_t width = 2 * (int64_t) range_length (strip->rows);; width *= 4)
    {
      const line_index start
          = width < column ? max_index (leftmost, (line_index) (column - width)
                                                      / BLOCK_BITS)
                           : leftmost;
      strip->window = (struct range){ start, blocks_for (column) };
      if (!compute_strip (sweep, strip))
        return false;
      const line_index origin = start * BLOCK_BITS;
      if (start == leftmost
          || length_at (sweep, strip->rows.start, leftmost, origin)
                     + count_steps (sweep, strip_row (strip, strip->rows.end),
                                    column - origin)
                 >= wanted)
        return true;
    }
}

/* Follow the path up through STRIP from COLUMN, marking its edits.  Return
   the column where it leaves.  */
static line_index
walk_strip (const struct sweep *sweep, const struct strip *strip,
            line_index column)
{
  const struct span rows = sweep->rows;
  const struct span columns = sweep->columns;
  const line_index origin = strip->window.start * BLOCK_BITS;
  for (line_index row = strip->rows.end; row > strip->rows.start;)
    if (column > origin && rows.ids[row - 1] == columns.ids[column - 1])
      row--, column--;
    else if (column > origin
             && !steps_up (strip_row (strip, row), column - 1 - origin))
      columns.changed[--column] = true;
    else
      rows.changed[--row] = true;
  return column;
}

bool
trace_sweep (struct sweep *sweep, line_index column)
{
  struct strip strip = { .rows.start = sweep->rows.count };
  bool ok = true;
  while (ok && strip.rows.start > 0)
    {
      const line_index end = strip.rows.start;
      strip.rows
          = (struct range){ (end - 1) / sweep->interval * sweep->interval,
                            end };
      while (range_length (strip.rows) > 0 && column > 0
             && sweep->rows.ids[strip.rows.end - 1]
                    == sweep->columns.ids[column - 1])
        strip.rows.end--, column--;
      if (range_length (strip.rows) == 0)
        continue;
      ok = find_strip (sweep, &strip, column, end - strip.rows.end);
      if (ok)
        column = walk_strip (sweep, &strip, column);
    }
  memset (sweep->columns.changed, true, column);
  free (strip.blocks);
  return ok;
}
