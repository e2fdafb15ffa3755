/* Anchors: places that a short script almost surely passes through.  */

#ifndef MYDIFF_SEARCH_ANCHORS_H
#define MYDIFF_SEARCH_ANCHORS_H

#include "search/reduce.h"
#include "support/chain.h"

/* Set CUTS to the surest anchors of BOX, about SPACING lines apart; there
   may be none.  The caller frees CUTS->at, even if memory runs out and the
   result is false.  */
bool cut_at_anchors (struct box box, const struct id_counts *id_counts,
                     line_index spacing, struct points *cuts);

#endif
