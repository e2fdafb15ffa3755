#include <config.h>

#include <stdlib.h>

#include "support/allocate.h"

void *
obtain_block (size_t size, heap_function *from_heap)
{
  return from_heap (size);
}

void
release (void *block)
{
  free (block);
}
