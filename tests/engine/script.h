/* Checking an edit script, for the tests and the fuzzer.  */

#ifndef SCRIPT_H
#define SCRIPT_H

#include "search/box.h"

/* Follow the marks in BOX, and count them in *EDITS.  Return where the lines
   that they keep first differ, or else the far corner.  */
static inline struct point
follow_script (struct box box, line_index *edits)
{
  line_index i = 0;
  line_index j = 0;
  for (*edits = 0;;)
    if (i < box.old.count && box.old.changed[i])
      i++, ++*edits;
    else if (j < box.new.count && box.new.changed[j])
      j++, ++*edits;
    else if (i == box.old.count || j == box.new.count
             || box.old.ids[i] != box.new.ids[j])
      return (struct point){ i, j };
    else
      i++, j++;
}

#endif
