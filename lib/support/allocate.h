/* Arrays, for the engine and the command.  */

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

/* Return a block of SIZE bytes in place of BLOCK, with a copy of its first
   USED ones; or return null and leave BLOCK alone.  */
void *reallocate (void *block, size_t used, size_t size);

/* Every block comes from obtain_block and goes back through release.  The
   library implements both with the heap (heap-blocks.c).  The command links
   its own versions, which use a temporary file when memory is short.  So no
   algorithm needs a second form for that case.  */

/* Return SIZE bytes from the heap, or null.  */
typedef void *heap_function (size_t size);

/* Return a block of SIZE bytes like one from FROM_HEAP, or null.  */
void *obtain_block (size_t size, heap_function *from_heap);

/* Give back BLOCK, which is null or comes from malloc or any function
   here.  */
void release (void *block);

enum
{
  HUGE_PAGE_BYTES = 2 << 20
};

/* Ask for huge pages within the SIZE bytes at BLOCK, and return BLOCK.
   Faulting in small pages can cost more than the work done on them.  */
void *advise_huge_pages (void *block, size_t size);

#endif
