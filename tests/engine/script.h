/* Checking an edit script, for the tests and the fuzzer.  */

#ifndef SCRIPT_H
#define SCRIPT_H

#include "box.h"

/* Follow the marks in BOX, and count them in *EDITS.  Return where the lines
   that they keep first differ, or else the far corner.  */
static inline struct point
follow_script (struct box box, line_index *edits)
{
  const struct point far = far_corner (box);
  struct point at = { 0, 0 };
  for (*edits = 0;;)
    if (at.old < far.old && box.old.changed[at.old])
      at.old++, ++*edits;
    else if (at.new < far.new &&box.new.changed[at.new])
      at.new ++, ++*edits;
    else if (at.old == far.old || at.new == far.new
             || box.old.ids[at.old] != box.new.ids[at.new])
      return at;
    else
      at.old++, at.new ++;
}

#endif
