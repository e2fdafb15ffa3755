/* A stray is a frequent line, such as a blank one, amid lines that the other
   side lacks.  GNU diff rarely matches one, so a script that does without them
   is more often the one that it prints.  */

#ifndef MYDIFF_SEARCH_STRAYS_H
#define MYDIFF_SEARCH_STRAYS_H

#include "search/box.h"

/* Like solve_box, but match no stray unless that makes the script shorter.  */
bool solve_without_strays (const struct search *search, struct box box,
                           line_id id_count, work_units budget);

#endif
