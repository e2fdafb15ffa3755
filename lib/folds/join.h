/* From the comparisons of panes to that of their window.  */

#ifndef MYDIFF_FOLDS_JOIN_H
#define MYDIFF_FOLDS_JOIN_H

#include "folds/panes.h"

/* Set COMPARISON to all that PANES found.  Release it with free_comparison,
   whatever the status.  */
enum engine_status join_panes (const struct panes *panes,
                               struct comparison *comparison);

#endif
