/* Writing the headers, hunks and other text in one part of a patch.  */

#ifndef MYDIFF_FORMAT_PATCH_PART_H
#define MYDIFF_FORMAT_PATCH_PART_H

#include "format/common/view.h"
#include "patch/part.h"

/* Write PART, of which VIEW is the view.  A format that is a summary keeps its
   rows in TABLE until their commit ends.  */
void print_patch_part (struct view *view, const struct patch_part *part,
                       struct stat_table *table);

#endif
