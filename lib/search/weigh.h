/* Weighing every way to match the lines in a stretch of a corridor.  */

#ifndef MYDIFF_SEARCH_WEIGH_H
#define MYDIFF_SEARCH_WEIGH_H

#include "search/corridor.h"

/* Lines about which shortest scripts disagree.  Before and after them lies a
   pair that all those scripts keep, or else the end of the texts.  */
struct dispute
{
  struct box box;
  const struct corridor_row *rows; /* From the corner of a larger box.  */

  /* By line, and also for one line before and one after: its index before the
     lines that only one side has were dropped.  */
  const line_index *origins[SIDES];

  /* The lines by their origins.  Those that only one side has are marked.  */
  const struct sequence *texts;
};

enum
{
  /* With more old lines, the four parts of a score would not fit one
     word.  */
  MAX_DISPUTED_LINES = 1 << 13
};

/* Give the box of DISPUTE its best script, unless it has one that is as good.
   Take the work from *BUDGET, and do nothing if that is too small.  Return
   false if memory runs out.  */
bool settle_dispute (const struct dispute *dispute, work_units *budget);

#endif
