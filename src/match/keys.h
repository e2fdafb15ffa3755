/* The options that ignore part of a line work by rewriting it into a key.
   The engine then compares keys as it would any bytes, at full speed.  */

#ifndef MYDIFF_MATCH_KEYS_H
#define MYDIFF_MATCH_KEYS_H

#include "match/settings.h"

/* Return true if SETTINGS ignore any part of a line.  */
bool needs_keys (const struct match_settings *settings);

/* The engine's key_function; CONTEXT is the settings.  */
void make_keys (const void *context, struct text text, struct sink *keys);

/* Return how SETTINGS make keys of lines.  */
struct keying keying_for (const struct match_settings *settings);

/* The engine's mark_function for those keys under a tolerance; CONTEXT is the
   settings.  */
bool mark_by_nearness (const void *context, const struct lines keys[SIDES],
                       bool *const changed[SIDES], struct thread_pool *pool);

#endif
