/* Finding the long runs of common lines.  */

#ifndef MYDIFF_RUNS_FIND_H
#define MYDIFF_RUNS_FIND_H

#include "runs/regions.h"

/* Fill REGIONS, which has none yet, with at least two; or leave it so if too
   little of its window can be skipped.  Return false if memory runs out.  */
bool find_regions (struct regions *regions);

#endif
