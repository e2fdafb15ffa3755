/* The longest increasing chain of points, by patience sorting.  */

#ifndef MYDIFF_SEARCH_CHAIN_H
#define MYDIFF_SEARCH_CHAIN_H

#include "support/crew.h"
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

/* Chains are mostly made of what occurs once on each side.  In place of its
   position, what does not has one of these.  */
enum
{
  NOWHERE = 0,
  REPEATED = -1
};

/* Record in *PLACE an occurrence at POSITION, which is positive.  */
static inline void
note_place (line_index *place, line_index position)
{
  *place = *place == NOWHERE ? position : REPEATED;
}

#endif
