#include <config.h>

#include <stdlib.h>

#include "support/allocate.h"

void *
obtain_block (size_t size, heap_function *from_heap)
{
  return advise_huge_pages (from_heap (size), size);
}

void
release (void *block)
{
  free (block);
}
