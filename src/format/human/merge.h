/* A hunk of a merge, in one column.Each parent has a mark,
    and in a view a number :

        12
        - size
    = 10;
12 - size = 11;
12 ++size = 12;  */

#ifndef MYDIFF_FORMAT_HUMAN_MERGE_H
#define MYDIFF_FORMAT_HUMAN_MERGE_H

#include "format/common/view.h"
#include "patch/part.h"

/* Write the lines of the hunk ENTRY after the first: in a view with a heading
   from SLICE, or else line for line.  */
void put_merge (const struct view *whole, const struct entry *entry,
                const struct slice *slice);

#endif
