/* Finding runs by an exact search.  That is several times slower than walking
   and proving, but it works however the lines repeat.  */

#ifndef MYDIFF_RUNS_EXACT_H
#define MYDIFF_RUNS_EXACT_H

#include "runs/regions.h"

/* Return true if comparing REGIONS as they are would take much memory, and
   their changes may be few enough for the exact search.  */
bool need_exact_search (const struct regions *regions);

/* Replace REGIONS by those around the changes of a shortest script, unless
   that has more than some ten thousand.  */
enum outcome find_regions_exactly (struct regions *regions);

#endif
