/* A frequent line, such as a blank one, is isolated if it lies amid foreign
   ones: lines that the other side lacks.  GNU diff rarely matches one, so a
   script that does without them is more often the one that it prints.  */

#ifndef MYDIFF_SEARCH_FREQUENT_LINES_H
#define MYDIFF_SEARCH_FREQUENT_LINES_H

#include "search/box.h"

/* Like solve_box, but match no isolated line unless that makes the script
   shorter.  */
bool solve_without_isolated_lines (const struct search *search, struct box box,
                                   line_id id_count, work_units budget);

#endif
