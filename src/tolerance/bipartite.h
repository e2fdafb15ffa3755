/* Pairing as many lines as can be with near ones, in any order.  */

#ifndef MYDIFF_TOLERANCE_BIPARTITE_H
#define MYDIFF_TOLERANCE_BIPARTITE_H

#include "tolerance/tolerance.h"

/* Given the PARTNERS and the TAKEN lines of pair_in_any_order for equal KEYS,
   pair as many as can be within the tolerance of NEARNESS; or exit.  */
void pair_near_lines (const struct nearness *nearness,
                      const struct lines keys[SIDES], struct thread_pool *pool,
                      line_index *partners, bool *taken);

#endif
