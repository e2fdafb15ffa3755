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

#endif
