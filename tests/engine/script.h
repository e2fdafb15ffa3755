/* Checking an edit script, for the tests and the fuzzer.  */

#ifndef SCRIPT_H
#define SCRIPT_H

#include "box.h"

/* Follow the marks in BOX, and count them in *EDITS.  Return where the lines
   that they keep first differ, or else the far corner.  */
static inline struct point
follow_script (struct box box, line_index *edits)
{
  struct point at = { 0, 0 };
  for (*edits = 0;;)
    if (at.old < box.old.count && box.old.changed[at.old])
      at.old++, ++*edits;
    else if (at.new < box.new.count && box.new.changed[at.new])
      at.new ++, ++*edits;
    else if (at.old < box.old.count
             && at.new < box.new.count &&box.old.ids[at.old]
                    == box.new.ids[at.new])
      at.old++, at.new ++;
    else
      return at;
}

#endif
