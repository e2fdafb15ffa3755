/* Anchors: places that a short script almost surely passes through.  */

#ifndef MYDIFF_SEARCH_ANCHORS_H
#define MYDIFF_SEARCH_ANCHORS_H

#include "search/reduce.h"
#include "support/chain.h"

/* Set CHAIN to as many anchors of BOX as one path can pass; there may be none.
   The caller frees CHAIN->at, even if memory runs out and the result is
   false.  */
bool find_anchors (const struct search *search, struct box box,
                   const struct id_counts *id_counts, struct points *chain);

/* Set *DISTANCE to about the edits of the best path through BOX that passes
   CHAIN, more likely too many than too few.  The ids are below ID_COUNT.
   Return false if memory runs out.  */
bool estimate_distance (struct box box, line_id id_count, struct points chain,
                        line_index *distance);

/* Thin out CHAIN to about one anchor for every SPACING lines.  The anchor that
   is kept lies in the middle of the longest stretch of anchors on one
   diagonal.  A lone anchor is never kept.  If ONLY_SAFE is true, an anchor
   that takes a long detour to reach is not kept either, so the remaining
   anchors may be much further apart.  */
void keep_surest_anchors (struct points *chain, line_index spacing,
                          bool only_safe);

#endif
