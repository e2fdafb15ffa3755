/* Where equal lines resume after a mismatch.  All of this goes by
   fingerprints, and so only proposes.  */

#ifndef MYDIFF_RUNS_RESUME_H
#define MYDIFF_RUNS_RESUME_H

#include "runs/walker.h"

/* Fill POINTS with some rising points of the lookahead of WALKER, which has
   just met a mismatch.  At each, equal lines seem to resume or a side ends.
   Give up rather than look at more than about LIMIT bytes.  */
enum outcome find_resumptions (struct walker *walker, size_t limit,
                               struct sink *points);

/* Move WALKER on to the nearest place where so many lines seem equal that it
   is seldom chance.  Give up likewise.  */
enum outcome find_long_snake (struct walker *walker, size_t limit);

#endif
