/* Moving blocks of changed lines to where they read best.  A block that
   starts with the line that follows it can slide down one line and mean the
   same, and likewise up.  */

#ifndef MYDIFF_EDITS_SLIDE_H
#define MYDIFF_EDITS_SLIDE_H

#include "text/sequence.h"

/* A block is placed at most this many lines above its lowest position.  */
enum
{
  SLIDE_REACH = 1000
};

/* Slide the blocks of SIDES so that as many as possible merge or face a
   block on the other side.  Place the rest by the look of the lines in
   SHOWN, or lowest if that is null.  If KEEPS_PAIRS, a block that faces one
   already stays, because it may hold the lines that the other revises.  The
   flags before the first line and after the last must exist and be false.  */
void slide_blocks (const struct sequence sides[SIDES],
                   const struct lines shown[SIDES], bool keeps_pairs);

#endif
