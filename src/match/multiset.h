/* Which lines of two texts are left over when their order does not count.  */

#ifndef MYDIFF_MATCH_MULTISET_H
#define MYDIFF_MATCH_MULTISET_H

#include "match/settings.h"

/* Set PARTNERS, by old line, to a new line of KEYS that is equal to it, or to
   -1; no two get the same.  Set TAKEN, which is all false, for those new
   lines.  */
void pair_in_any_order (const struct match_settings *settings,
                        const struct lines keys[SIDES],
                        struct thread_pool *pool, line_index *partners,
                        bool *taken);

#endif
