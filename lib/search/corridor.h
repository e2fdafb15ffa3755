/* The corridor of a box: the part of the edit graph in which all its shortest
   paths lie.  Its edges are the two paths that put off deletions, or
   insertions, for as long as they can.  Where those run together, every
   shortest script keeps the same lines.  */

#ifndef MYDIFF_SEARCH_CORRIDOR_H
#define MYDIFF_SEARCH_CORRIDOR_H

#include "search/box.h"

/* After so many old lines, a shortest path has passed at least FIRST and at
   most LAST new lines.  */
struct corridor_row
{
  line_index first, last;
};

/* Return the least work of finding the corridor of a box whose shortest script
   has these EDITS on each side.  */
static inline work_units
corridor_cost (struct point edits)
{
  return ((work_units) edits.old + 1) * (edits.new + 1);
}

/* Fill ROWS, which has one more entry than BOX has old lines, for a script
   with those EDITS.  Take the work from *BUDGET.  Return TOO_COSTLY if that
   runs out, or if BOX has a shorter script.  */
enum outcome find_corridor (struct box box, struct point edits,
                            struct corridor_row *rows, work_units *budget);

/* Return true if every shortest path keeps the old LINE, with the same
   partner, according to ROWS.  */
static inline bool
is_forced (const struct corridor_row *rows, line_index line)
{
  return rows[line].last < rows[line + 1].first;
}

#endif
