/* A shortcut for texts whose edits only remove lines and bring in others,
   as in logs and tables.  */

#ifndef MYDIFF_SKIM_H
#define MYDIFF_SKIM_H

#include "sequence.h"

/* Try to mark a shortest edit script in the texts SIDES without hashing
   their common lines, with CREW.  If that fails, leave no line
   marked.  */
enum outcome skim (const struct kernels *kernels,
                   const struct sequence sides[SIDES], struct crew *crew);

#endif
