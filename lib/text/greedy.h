/* A shortcut for texts whose edits only remove lines and bring in others,
   as in logs and tables.  */

#ifndef MYDIFF_TEXT_GREEDY_H
#define MYDIFF_TEXT_GREEDY_H

#include "text/sequence.h"

/* Try to mark a shortest edit script in the CORES of the texts SIDES without
   hashing their common lines.  If that fails, leave no line marked.  If it
   succeeds, set *CAN_SLIDE to whether any of its blocks can.  */
enum outcome walk_greedily (const struct kernels *kernels,
                            struct thread_pool *pool,
                            const struct sequence sides[SIDES],
                            const struct range cores[SIDES], bool *can_slide);

#endif
