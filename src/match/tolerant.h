/* The edit script under --tolerance.  */

#ifndef MYDIFF_MATCH_TOLERANT_H
#define MYDIFF_MATCH_TOLERANT_H

#include "match/settings.h"

/* The engine's mark_function; CONTEXT is the settings.  */
bool mark_tolerantly (const void *context, const struct lines keys[SIDES],
                      bool *const changed[SIDES], struct thread_pool *pool);

#endif
