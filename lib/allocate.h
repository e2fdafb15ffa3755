/* Arrays for the engine.  Each is released with free.  */

#ifndef MYDIFF_ALLOCATE_H
#define MYDIFF_ALLOCATE_H

#include <stdlib.h>

#include "types.h"

/* Return room for COUNT items of SIZE bytes, or null.  COUNT may be 0.  */
void *allocate (size_t count, size_t size);

/* Likewise, filled with zeros.  */
void *allocate_zeroed (size_t count, size_t size);

/* Likewise, not filled, and starting on a cache line.  */
void *allocate_aligned (size_t count, size_t size);

#endif
