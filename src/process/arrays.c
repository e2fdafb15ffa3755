#include <config.h>

#include "process/arrays.h"

#include "xalloc.h"

static void *
or_die (void *block)
{
  if (!block)
    xalloc_die ();
  return block;
}

void *
new_array (size_t count, size_t size)
{
  return or_die (allocate (count, size));
}

void *
new_zeroed_array (size_t count, size_t size)
{
  return or_die (allocate_zeroed (count, size));
}

void *
grow_array (void *array, size_t *room, size_t size)
{
  enum
  {
    FIRST_BYTES = 128
  };
  const size_t used = *room * size;
  if (used > PTRDIFF_MAX / 2)
    xalloc_die ();
  *room += max_size (*room, FIRST_BYTES / size + 1);
  return or_die (reallocate (array, used, *room * size));
}
