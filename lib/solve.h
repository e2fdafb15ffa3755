/* From lines to a script, by way of ids.  */

#ifndef MYDIFF_SOLVE_H
#define MYDIFF_SOLVE_H

#include "engine.h"
#include "text/sequence.h"

/* Return true if, among equally short scripts for so many LINES on both sides,
   OPTIONS want the one that GNU diff picks.  The search then takes up to three
   times as long, so large inputs do without.  */
bool breaks_ties_as_gnu (uint64_t lines, const struct engine_options *options);

/* Return true if OPTIONS want the best of the shortest scripts for a text.  */
static inline bool
seeks_best_script (const struct engine_options *options)
{
  return options->algorithm == SHORTEST && !options->has_horizon;
}

/* Set the flags of SIDES, which are all false, to an edit script.  Return
   false if memory runs out.  */
bool mark_script (const struct sequence sides[SIDES],
                  const struct engine_options *options,
                  struct thread_pool *pool);

#endif
