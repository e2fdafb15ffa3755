/* Myers's search, which costs about N + D * D for D edits.  */

#ifndef MYDIFF_SEARCH_MYERS_H
#define MYDIFF_SEARCH_MYERS_H

#include "search/box.h"

/* Return the least work that finding DISTANCE edits takes.  */
work_units myers_cost (line_index distance);

/* Mark a shortest script in BOX, unless that takes more than about LIMIT.
   If another method can take over, give up as soon as that looks likely.  */
enum outcome solve_by_myers (const struct search *search, struct box box,
                             work_units limit);

/* A point that a path from the corner of a box reaches, and its cost.  */
struct furthest_reach
{
  struct point point;
  line_index distance;
};

/* Search BOX from its corner for a short while, and set *FURTHEST_REACH to the
   end of a long snake that has made good progress ("good diagonal"), or
   else to the furthest-reaching point ("too expensive").  Go no further than
   about GOAL lines, which BOX has.  Return false if memory runs out.  */
bool find_furthest_reach (const struct search *search, struct box box,
                          line_index goal,
                          struct furthest_reach *furthest_reach);

#endif
