/* The bit-parallel search, which costs about N * D / 512 for D edits,
   however often lines repeat.  */

#ifndef MYDIFF_SEARCH_BITPARALLEL_H
#define MYDIFF_SEARCH_BITPARALLEL_H

#include "search/reduce.h"

/* Return the work that BOX takes if it has DISTANCE edits.  */
work_units bit_parallel_cost (struct box box, line_index distance);

/* Mark a shortest script in BOX, unless its bit_parallel_cost proves to be
   above LIMIT.  Unless it is 0, the script is expected to have about
   LIKELY_DISTANCE edits.  */
enum outcome solve_bit_parallel (const struct search *search, struct box box,
                                 const struct id_counts *id_counts,
                                 line_index likely_distance, work_units limit);

#endif
