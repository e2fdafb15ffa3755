/* Moving blocks of changed lines to where they read best.  A block that
   starts with the line that follows it can slide down one line and mean the
   same, and likewise up.  */

#ifndef MYDIFF_SLIDE_H
#define MYDIFF_SLIDE_H

#include "sequence.h"

/* A block is placed at most this many lines above its lowest position.  */
enum
{
  SLIDE_REACH = 1000
};

/* Return true if BLOCK of SEQUENCE can slide up a line.  */
static inline bool
can_rise (const struct sequence *sequence, struct range block)
{
  return block.start > 0
         && same_line (sequence, block.start - 1, sequence, block.end - 1);
}

/* Likewise down.  */
static inline bool
can_fall (const struct sequence *sequence, struct range block)
{
  return block.end < sequence->lines.count
         && same_line (sequence, block.start, sequence, block.end);
}

/* Slide the blocks of SIDES so that as many as possible merge or face a
   block on the other side.  Place the rest by the look of the lines in
   SHOWN, or lowest if that is null.  The flags before the first line and
   after the last must exist and be false.

   Return the fewest lines that were left below any block.  */
line_index slide_blocks (const struct sequence sides[SIDES],
                         const struct lines shown[SIDES]);

#endif
