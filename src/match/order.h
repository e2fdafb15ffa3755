/* --ignore-order: a comparison of OLD with a permutation of NEW that is as
   like it as can be.  */

#ifndef MYDIFF_MATCH_ORDER_H
#define MYDIFF_MATCH_ORDER_H

#include "match/match.h"
#include "match/settings.h"

/* Set COMPARISON to that for TEXTS, with the keys and the threads that
   ENGINE gives.  Its new lines lie in REORDERING, whose parts the caller frees.
   The rest is as for compare_texts.  */
enum engine_status compare_unordered (const struct match_settings *settings,
                                      const struct text texts[SIDES],
                                      const struct engine_options *engine,
                                      struct comparison *comparison,
                                      struct reordering *reordering);

#endif
