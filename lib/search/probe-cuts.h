/* Cutting a box that has no anchors.  */

#ifndef MYDIFF_SEARCH_PROBE_CUTS_H
#define MYDIFF_SEARCH_PROBE_CUTS_H

#include "search/box.h"
#include "support/chain.h"

/* Set CUTS to points on a plausible path through BOX, SPACING lines apart.
   The caller frees CUTS->at, even if memory runs out and the result is
   false.  */
bool cut_by_probing (const struct search *search, struct box box,
                     line_index spacing, struct points *cuts);

#endif
