/* Half of a bit-parallel search: from one corner of a box towards the other.

   A row of the table of common-subsequence lengths is kept as one bit a
   column, a zero where the length steps up (L. Allison and T. Dix, 1986;
   H. Hyyrö, 2004).  Only a band of diagonals is computed.  The cell in row R
   and column C lies on the diagonal C - R.  */

#ifndef MYDIFF_SEARCH_SWEEP_H
#define MYDIFF_SEARCH_SWEEP_H

#include "search/box.h"
#include "search/matches.h"

enum
{
  /* What a row costs besides its blocks: indexing, tracing and calls.  */
  ROW_COST = 20
};

/* A copy of those blocks of a row that lie in the band and may have steps.  */
struct checkpoint
{
  struct range range;
  struct block *blocks;
};

struct sweep
{
  /* In the order of the sweep, and as far as it may get.  */
  struct span rows, columns;
  struct matches matches;

  struct range band; /* The caller may narrow it between runs.  */
  line_index rows_done;
  struct block *row;

  /* The blocks that the band has left behind, and the steps in them.  */
  line_index passed_blocks, passed_steps;
  line_index steps_end; /* As in struct row_window.  */

  /* Unless null, one for every INTERVAL rows.  Their blocks lie in SAVED.  */
  struct checkpoint *checkpoints;
  line_index interval;
  struct block *saved;
  size_t saved_count;
};

/* Put SWEEP at its first row, with room for checkpoints if TRACEABLE.  Return
   false if memory runs out.  */
bool start_sweep (struct sweep *sweep, bool traceable);

/* Advance SWEEP to the row END, or until it has done about WORK units of
   work.  */
void run_sweep (struct sweep *sweep, line_index end, work_units work);

/* Return how many rows a best path in SWEEP leaves unmatched if it ends on
   DIAGONAL.  Left of the band the number is only a guess.  */
line_index unmatched_on (const struct sweep *sweep, line_index diagonal);

/* Mark the unmatched rows of SWEEP, and unmatched columns before COLUMN,
   where a shortest path leaves the rows done.  Return false if memory runs
   out.  */
bool trace_sweep (struct sweep *sweep, line_index column);

/* Release the rows of SWEEP, but not its matches.  */
void free_sweep (struct sweep *sweep);

/* Return the number of steps up in the first COLUMNS of a ROW of SWEEP.  */
line_index count_steps (const struct sweep *sweep, const struct block *row,
                        line_index columns);

#endif
