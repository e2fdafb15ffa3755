/* Histogram diff: match the longest snake among those with the rarest
   lines, then repeat on both sides of it.  The script need not be the
   shortest.  */

#ifndef MYDIFF_SEARCH_HISTOGRAM_H
#define MYDIFF_SEARCH_HISTOGRAM_H

#include "search/box.h"

/* Mark a script in BOX, whose ids are below ID_COUNT.  Return false if
   memory runs out.  */
bool solve_by_histogram (const struct search *search, struct box box,
                         line_id id_count);

#endif
