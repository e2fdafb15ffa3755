/* Judging where a sliding block of text looks best.  */

#ifndef MYDIFF_EDITS_PLACEMENT_H
#define MYDIFF_EDITS_PLACEMENT_H

#include "kernels/lines.h"

/* A position is judged by lines at most this far from the block.  */
enum
{
  PLACEMENT_SIGHT = 16
};

/* BLOCK of LINES can move up by as many as MOST lines.  Return by how many
   it should.  */
line_index best_lift (const struct lines *lines, struct range block,
                      line_index most);

#endif
