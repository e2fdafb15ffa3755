#include <config.h>

#include "search/sweep.h"

#include "support/allocate.h"

/* For N rows, checkpoints are about the square root of N rows apart.  That
   balances their memory against the memory for the rows between two
   checkpoints.  In a narrow band they are closer, so that fewer rows must be
   recomputed, as long as they take at most CHECKPOINT_BYTES_PER_ROW.  */
enum
{
  CHECKPOINT_BYTES_PER_ROW = 16,
  MIN_INTERVAL = 64
};

/* Return the blocks that the band spans in ROW.  */
static struct range
band_in (const struct sweep *sweep, line_index row)
{
  const int64_t last = (int64_t) row + sweep->band.end - 1;
  return (struct range){ max_index (row + sweep->band.start, 0) / BLOCK_BITS,
                         min_index ((line_index) (last / BLOCK_BITS) + 1,
                                    sweep->matches.blocks) };
}

/* Return the latest checkpoint that is not after ROW.  */
static struct checkpoint *
checkpoint_at (const struct sweep *sweep, line_index row)
{
  return &sweep->checkpoints[row / sweep->interval];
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
  const size_t band_bytes
      = min_index (range_length (sweep->band) / BLOCK_BITS + 2,
                   sweep->matches.blocks)
        * sizeof (struct block);
  sweep->rows_done = sweep->passed_blocks = sweep->passed_steps
      = sweep->steps_end = 0;
  sweep->interval = MIN_INTERVAL;
  while ((int64_t) sweep->interval * sweep->interval < sweep->rows.count
         && (size_t) sweep->interval * CHECKPOINT_BYTES_PER_ROW < band_bytes)
    sweep->interval *= 2;
  free_sweep (sweep);
  sweep->row = allocate_aligned (sweep->matches.blocks, sizeof (struct block));
  if (!sweep->row)
    return false;
  memset (sweep->row, 0xff, sweep->matches.blocks * sizeof (struct block));
  if (!traceable)
    return true;
  const size_t count = sweep->rows.count / sweep->interval + 1;
  sweep->checkpoints = allocate (count, sizeof *sweep->checkpoints);
  sweep->saved = allocate_aligned (count, band_bytes);
  sweep->saved_count = 0;
  return sweep->checkpoints && sweep->saved;
}

void
free_sweep (struct sweep *sweep)
{
  release (sweep->row);
  release (sweep->checkpoints);
  release (sweep->saved);
  sweep->row = sweep->saved = NULL;
  sweep->checkpoints = NULL;
}

/* Compute the rows up to END, and return the work that it took.  */
static work_units
advance_in_band (struct sweep *sweep, line_index end)
{
  struct row_window window = { .steps_end = sweep->steps_end };
  work_units work = 0;
  for (line_index row = sweep->rows_done; row < end; row++)
    {
      window.range = band_in (sweep, row);
      window.blocks = sweep->row + window.range.start;
      work += ROW_COST
              + advance_by_id (&sweep->matches, sweep->rows.ids[row], &window);
    }
  sweep->rows_done = end;
  sweep->steps_end = window.steps_end;
  return work;
}

static void
save_checkpoint (struct sweep *sweep)
{
  struct range range = band_in (sweep, sweep->rows_done);
  range.end = max_index (range.start, min_index (range.end, sweep->steps_end));
  struct block *blocks = sweep->saved + sweep->saved_count;
  memcpy (blocks, sweep->row + range.start,
          range_length (range) * sizeof *blocks);
  sweep->saved_count += range_length (range);
  *checkpoint_at (sweep, sweep->rows_done)
      = (struct checkpoint){ range, blocks };
}

/* Remove the steps right of a band that has been narrowed.  */
static void
drop_steps_beyond_band (struct sweep *sweep)
{
  const line_index end = band_in (sweep, sweep->rows_done).end;
  if (end >= sweep->steps_end)
    return;
  memset (sweep->row + end, 0xff,
          (sweep->steps_end - end) * sizeof *sweep->row);
  sweep->steps_end = end;
}

static void
count_passed_steps (struct sweep *sweep)
{
  const line_index start = band_in (sweep, sweep->rows_done).start;
  sweep->passed_steps
      += count_steps (sweep, sweep->row + sweep->passed_blocks,
                      (start - sweep->passed_blocks) * BLOCK_BITS);
  sweep->passed_blocks = start;
}

void
run_sweep (struct sweep *sweep, line_index end, work_units work)
{
  drop_steps_beyond_band (sweep);
  while (sweep->rows_done < end && work > 0)
    {
      const line_index row = sweep->rows_done, offset = row % sweep->interval;
      if (sweep->checkpoints && offset == 0)
        save_checkpoint (sweep);
      work -= advance_in_band (
          sweep, min_index (row - offset + sweep->interval, end));
    }
  count_passed_steps (sweep);
}

line_index
unmatched_on (const struct sweep *sweep, line_index diagonal)
{
  const int64_t column = min_int64 ((int64_t) sweep->rows_done + diagonal,
                                    (int64_t) sweep->steps_end * BLOCK_BITS);
  if (column < 0)
    return -diagonal;
  const line_index in_band
      = max_index ((line_index) column - sweep->passed_blocks * BLOCK_BITS, 0);
  return sweep->rows_done - sweep->passed_steps
         - count_steps (sweep, sweep->row + sweep->passed_blocks, in_band);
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
      release (strip->blocks);
      strip->room = needed;
      strip->blocks = allocate_aligned (needed, sizeof (struct block));
      if (!strip->blocks)
        return false;
    }

  /* The blocks to the right of the band had no steps yet, so they start as all
     ones.  */
  const struct checkpoint *saved = checkpoint_at (sweep, strip->rows.start);
  const line_index known
      = min_index (saved->range.end, strip->window.end) - strip->window.start;
  memset (strip->blocks, 0xff, width * sizeof (struct block));
  if (known > 0)
    memcpy (strip->blocks,
            saved->blocks + (strip->window.start - saved->range.start),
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

/* Return the length of the common subsequence at COLUMN, before ROW.  ROW
   either has a checkpoint or is the last row.  Only the steps from block FROM
   on are counted, and FROM is not inside the band.  Blocks that the band had
   already left are read from the final row, because they have not changed
   since.  */
static line_index
length_at (const struct sweep *sweep, line_index row, line_index from,
           line_index column)
{
  const line_index origin = from * BLOCK_BITS;
  if (row == sweep->rows_done)
    return count_steps (sweep, sweep->row + from, column - origin);
  const struct checkpoint *saved = checkpoint_at (sweep, row);
  const line_index in_band = saved->range.start * BLOCK_BITS;
  const line_index end = min_index (column, saved->range.end * BLOCK_BITS);
  return count_steps (sweep, sweep->row + from, in_band - origin)
         + count_steps (sweep, saved->blocks, end - in_band);
}

/* Compute STRIP in a window that ends at COLUMN and is wide enough to hold
   a best path to there.  SNAKE rows lie between it and the next checkpoint,
   and equal the columns that follow.  */
static bool
find_strip (struct sweep *sweep, struct strip *strip, line_index column,
            line_index snake)
{
  const line_index leftmost
      = checkpoint_at (sweep, strip->rows.start)->range.start;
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
  struct strip strip = { .rows.start = sweep->rows_done };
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
  release (strip.blocks);
  return ok;
}
