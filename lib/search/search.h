/* Ids to changed flags: choosing a method for each box.  */

#ifndef MYDIFF_SEARCH_SEARCH_H
#define MYDIFF_SEARCH_SEARCH_H

#include "search/budget.h"

/* Mark the lines of BOX that are not part of a longest common subsequence,
   or of a nearly longest one if finding that would overrun BUDGET.  Its ids
   are below ID_COUNT.  Return false if memory runs out.  */
bool solve_box (const struct search *search, struct box box, line_id id_count,
                work_units budget);

#endif
