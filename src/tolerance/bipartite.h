/* Pairing as many lines as can be with near ones, in any order.  */

#ifndef MYDIFF_TOLERANCE_BIPARTITE_H
#define MYDIFF_TOLERANCE_BIPARTITE_H

#include "tolerance/tolerance.h"

/* Pair as many KEYS as the tolerance of NEARNESS allows, or exit.  PARTNERS has
   the partner of each old line or -1, and TAKEN flags the new lines that have one.
   Both start with the pairs of equal keys, and get the result.  */
void pair_near_lines (const struct nearness *nearness,
                      const struct lines keys[SIDES], struct thread_pool *pool,
                      line_index *partners, bool *taken);

#endif
