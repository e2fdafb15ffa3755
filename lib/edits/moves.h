/* Blocks that were deleted in one place and inserted in another, perhaps with
   other indentation.  */

#ifndef MYDIFF_EDITS_MOVES_H
#define MYDIFF_EDITS_MOVES_H

#include "edits/changes.h"

/* Set the flags in MOVED, one for each line of the texts of CHANGES and
   all false so far, that belong to such blocks with at least MIN_LETTERS
   letters and digits.  Return false if memory runs out.  */
bool find_moves (struct change_list changes, int min_letters,
                 bool *const moved[SIDES]);

#endif
