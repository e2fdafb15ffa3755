/* The search of Hunt and Szymanski, which costs about R log N for R pairs
   of equal lines, however many edits there are.  */

#ifndef MYDIFF_SEARCH_SPARSE_H
#define MYDIFF_SEARCH_SPARSE_H

#include "search/reduce.h"

/* Return the work that BOX takes, or UNLIMITED_WORK if its pairs would take
   too much memory.  */
work_units sparse_cost (struct box box, const struct id_counts *id_counts);

/* Mark a shortest script in BOX.  */
enum outcome solve_sparsely (struct box box,
                             const struct id_counts *id_counts);

/* Solve BOX if the ids of a side count up one by one, as interning leaves them
   where no line repeats.  An id is then a place, and nothing need be
   counted.  */
enum outcome solve_by_order (struct box box);

#endif
