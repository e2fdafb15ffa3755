/* Bram Cohen's patience diff: match the lines that occur once on each side,
   then repeat between them.  The script need not be the shortest.  */

#ifndef MYDIFF_SEARCH_PATIENCE_H
#define MYDIFF_SEARCH_PATIENCE_H

#include "search/box.h"

/* Mark a script in BOX, whose ids are below ID_COUNT.  Return false if
   memory runs out.  */
bool solve_by_patience (const struct search *search, struct box box,
                        line_id id_count);

#endif
