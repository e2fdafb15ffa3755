/* Arrays for the engine.  Each is released with free.  */

#ifndef MYDIFF_SUPPORT_ALLOCATE_H
#define MYDIFF_SUPPORT_ALLOCATE_H

#include <stdlib.h>

#include "support/types.h"

/* Return room for COUNT items of SIZE bytes, or null.  COUNT may be 0.  */
void *allocate (size_t count, size_t size);

/* Likewise, filled with zeros.  */
void *allocate_zeroed (size_t count, size_t size);

/* Likewise, not filled, and starting on a cache line.  */
void *allocate_aligned (size_t count, size_t size);

enum
{
  HUGE_PAGE_BYTES = 2 << 20
};

/* Ask for huge pages within the SIZE bytes at BLOCK, and return BLOCK.
   Faulting in small pages can cost more than the work done on them.  */
void *advise_huge_pages (void *block, size_t size);

#endif
