/* The longest increasing chain of points, by patience sorting.  */

#ifndef MYDIFF_SUPPORT_CHAIN_H
#define MYDIFF_SUPPORT_CHAIN_H

#include "support/types.h"

struct points
{
  struct point *at;
  line_index count;
};

/* Keep only a longest run of POINTS, not necessarily adjacent, in which
   both coordinates increase.  The points are sorted by rising NEW, and ties
   by falling OLD.  Return false if memory runs out.  */
bool keep_longest_chain (struct points *points);

#endif
