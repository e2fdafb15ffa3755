/* From the comparisons of regions to that of their window.  */

#ifndef MYDIFF_RUNS_JOIN_H
#define MYDIFF_RUNS_JOIN_H

#include "runs/regions.h"

/* Set COMPARISON to all that REGIONS found.  Release it with free_comparison,
   whatever the status.  */
enum engine_status join_regions (const struct regions *regions,
                                 struct comparison *comparison);

#endif
