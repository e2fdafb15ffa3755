/* Lines to ids.  */

#ifndef MYDIFF_IDS_INTERN_H
#define MYDIFF_IDS_INTERN_H

#include "text/sequence.h"

/* Fill IDS so that an old and a new line have the same id just when they
   are equal.  No id exceeds the length of the shorter side.  Return false if
   memory runs out.  */
bool intern_lines (const struct kernels *kernels,
                   const struct sequence sides[SIDES],
                   line_id *const ids[SIDES], struct thread_pool *pool);

#endif
