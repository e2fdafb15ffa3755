/* Two sweeps that run towards each other, as in Hirschberg's method.

   A path that leaves at most SLACK rows unmatched stays in a band of diagonals
   (E. Ukkonen, 1985).  The sweeps advance in rounds of equal work, and after
   each round the band narrows.  Say the slack is 100, and to end on some
   diagonal the top sweep leaves 70 of its rows unmatched and the bottom one 40
   of its own.  Then no such path touches that diagonal between them.  */

#ifndef MYDIFF_SEARCH_BAND_H
#define MYDIFF_SEARCH_BAND_H

#include "search/sweep.h"

/* The paths that a search is sure to find.  */
struct bounds
{
  line_index slack;

  /* How far a path may leave the diagonals of the box's corners.  */
  line_index deviation;
};

enum half
{
  TOP,
  BOTTOM,
  HALVES
};

struct band_search
{
  const struct search *search;
  struct span rows, columns; /* There are no fewer columns than rows.  */
  line_id id_count;

  /* The bottom sweep works on reversed copies.  */
  struct sweep sweeps[HALVES];
  line_id *reversed_ids;
  bool *reversed_changed;

  struct bounds bounds;
  bool is_traceable; /* The box is small enough for checkpoints.  */

  /* In a round, each sweep stops after this work or at its row.  */
  work_units round_work;
  line_index round_ends[HALVES];

  /* Once the sweeps have met: where the best path in their band passes from
     one to the other, and how many rows it leaves unmatched.  If they gave up,
     UNMATCHED is what their pace predicts.  */
  struct point middle;
  int64_t unmatched;
};

/* Return the work of searching BOX with DEVIATION if the band never narrows.
   The old side of BOX must not be longer than the new side.  */
work_units cost_of_deviation (struct box box, line_index deviation);

/* Return the largest deviation that is useful in such a BOX and costs at most
   LIMIT, or a negative number.  */
line_index affordable_deviation (struct box box, work_units limit);

/* Set up BAND for such a BOX, whose ids are below ID_COUNT.  Return false
   if memory runs out.  Call free_band_search in either case.  */
bool init_band_search (struct band_search *band, const struct search *search,
                       struct box box, line_id id_count);

/* Run the sweeps of BAND from their corners within BOUNDS, and return SOLVED
   if they meet.  They give up once the slack proves too small.  If IS_GUESS is
   true, they give up as soon as it looks too small.  */
enum outcome run_band_search (struct band_search *band, struct bounds bounds,
                              bool is_guess);

/* Mark the script that a traceable BAND has found.  Return false if memory
   runs out.  */
bool trace_band_search (struct band_search *band);

/* Release what BAND holds.  */
void free_band_search (struct band_search *band);

#endif
