/* Which lines of two texts are left over when their order does not count.  */

#ifndef MATCH_BAG_H
#define MATCH_BAG_H

#include "match/settings.h"

/* Set PARTNERS, by old line, to a new line of KEYS that is equal to it, or to
   -1; no two get the same.  Set TAKEN, which is all false, for those new
   lines.  */
void pair_off (const struct match_settings *settings,
               const struct lines keys[SIDES], struct crew *crew,
               line_index *partners, bool *taken);

#endif
