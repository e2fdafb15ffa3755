/* Half of a bit-parallel search: from one corner of a box to its middle.

   A row of the table of common-subsequence lengths is kept as one bit a
   column, a zero where the length steps up.  The rows are the lines of the
   shorter side.  A path that leaves at most SLACK rows unmatched stays in a
   band around the diagonal, which narrows as it uses them up.  Only that band
   is computed.  */

#ifndef MYDIFF_SEARCH_SWEEP_H
#define MYDIFF_SEARCH_SWEEP_H

#include "search/box.h"
#include "search/matches.h"

/* The paths that a sweep is sure to find.  */
struct bounds
{
  line_index slack;
  line_index drift; /* How far they leave the diagonals of the corners.  */
};

struct sweep
{
  /* In the order of the sweep.  COLUMNS is as much of the longer side as the
     band reaches.  */
  struct span rows, columns;
  line_index excess; /* How much longer that side is.  */
  struct matches matches;

  struct bounds bounds;
  line_index rows_done, unmatched;
  struct block *row;

  /* The blocks that the band has left behind, and the steps in them.  */
  line_index passed_blocks, passed_steps;
  line_index steps;     /* In the whole row, when it was last counted.  */
  line_index steps_end; /* As in struct row_window.  */

  /* Unless null, a copy of the band every INTERVAL rows, and where it lay.  */
  struct block *checkpoints;
  struct range *windows;
  line_index interval;
};

/* Return the blocks that a band for DRIFT spans in each row, at most, when
   there are COLUMNS, which is EXCESS more than there are rows.  */
line_index band_blocks (line_index columns, line_index excess,
                        line_index drift);

/* Put SWEEP at its first row, with room for checkpoints if TRACEABLE.  Return
   false if memory runs out.  */
bool start_sweep (struct sweep *sweep, bool traceable);

/* Compute the remaining rows of SWEEP within its bounds.  Stop early once the
   slack proves too small, or if it IS_GUESS, once it looks so.  */
void run_sweep (struct sweep *sweep, bool is_guess);

/* Mark the unmatched rows of SWEEP, and unmatched columns before COLUMN,
   where a shortest path crosses its last row.  Return false if memory runs
   out.  */
bool trace_sweep (struct sweep *sweep, line_index column);

/* Release the rows of SWEEP, but not its matches.  */
void free_sweep (struct sweep *sweep);

/* Return the number of steps up in the first COLUMNS of a ROW of SWEEP.  */
line_index count_steps (const struct sweep *sweep, const struct block *row,
                        line_index columns);

#endif
