/* Dropping the lines that occur on one side only.  They are changed in
   every script, and without them the edit distance is often far smaller.  */

#ifndef MYDIFF_SEARCH_REDUCE_H
#define MYDIFF_SEARCH_REDUCE_H

#include "search/box.h"

/* What is known about the ids of a box.  It stays true enough when common
   ends are trimmed: MATCHES is then an upper bound.  */
struct id_counts
{
  line_id id_count;
  int64_t matches;           /* Pairs of equal old and new lines.  */
  line_index least_distance; /* The edits that the counts alone demand.  */
};

struct reduction
{
  struct box box;
  struct id_counts id_counts;
  line_id *ids; /* The storage of BOX, unless it took over that of the ids.  */
  bool *changed;
};

/* Number the distinct ids of BOX.old from 1, and store the numbers of both
   sides' lines in IDS; new lines without an equal get 0.  Return a bound on
   the numbers, or 0 if memory runs out.  */
line_id renumber (struct box box, line_id *ids);

/* Mark the lines of BOX that have no equal on its other side, and fill
   REDUCTION with the rest, under small ids of their own.  The ids
   of BOX are below ID_COUNT.  Return false if memory runs out.  */
bool reduce (const struct search *search, struct box box, line_id id_count,
             struct reduction *reduction);

/* Copy the marks of REDUCTION to the BOX that it was made from.  */
void expand (const struct search *search, const struct reduction *reduction,
             struct box box);

/* Release what REDUCTION holds.  */
void free_reduction (struct reduction *reduction);

#endif
