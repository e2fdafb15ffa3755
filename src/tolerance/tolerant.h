/* A shortest script when lines are equal if they are near.  */

#ifndef MYDIFF_TOLERANCE_TOLERANT_H
#define MYDIFF_TOLERANCE_TOLERANT_H

#include "tolerance/tolerance.h"

/* Do what the engine asks of a mark_function, for KEYS under NEARNESS.  */
bool mark_tolerantly (const struct nearness *nearness,
                      const struct lines keys[SIDES],
                      bool *const changed[SIDES], struct thread_pool *pool);

#endif
