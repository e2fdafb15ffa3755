/* Finding where equal lines resume after a mismatch.  These functions compare
   only fingerprints, so the caller must confirm each place on the bytes.  */

#ifndef MYDIFF_RUNS_RESUME_H
#define MYDIFF_RUNS_RESUME_H

#include "runs/walker.h"

/* Fill POINTS with some rising points of the lookahead of WALKER, which has
   just met a mismatch.  At each, equal lines seem to resume or a side ends.
   Give up rather than look at more than about LIMIT bytes.  */
enum outcome find_resumptions (struct walker *walker, size_t limit,
                               struct sink *points);

/* Move WALKER to the nearest place where so many lines seem equal that chance
   is unlikely.  Give up rather than look at more than about LIMIT bytes.  */
enum outcome find_long_snake (struct walker *walker, size_t limit);

#endif
