/* Splitting a window into lines.  The middle of a long run is skipped, and
   counts as one line that no change comes near.  */

#ifndef MYDIFF_RUNS_ABRIDGE_H
#define MYDIFF_RUNS_ABRIDGE_H

#include "runs/outline.h"

struct abridgment
{
  struct lines lines[SIDES];
  struct keys keys[SIDES]; /* All zeros if the bytes are compared.  */
  struct skipped_run *skipped_runs;
  size_t skipped_run_count;
};

/* Return the lines of ABRIDGMENT on SIDE between skipped run INDEX and the one
   before it.  The last such excerpt has the number of runs as its index.  */
static inline struct range
excerpt_of (const struct abridgment *abridgment, size_t index, enum side side)
{
  const struct skipped_run *runs = abridgment->skipped_runs;
  return (struct range){ index > 0 ? runs[index - 1].line[side] + 1 : 0,
                         index < abridgment->skipped_run_count
                             ? runs[index].line[side]
                             : abridgment->lines[side].count };
}

/* Fill ABRIDGMENT, which is all zeros, for OUTLINE, and tell its gaps their
   lines.  An outline that is not known gets one gap, which needs a search.  At
   least MARGIN lines are kept on either side of each.  The caller releases all
   arrays, whatever the status.  */
enum engine_status abridge (struct outline *outline, int64_t margin,
                            struct abridgment *abridgment);

#endif
