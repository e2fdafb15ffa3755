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
grow_array (void *array, size_t *room, size_t size, size_t more)
{
  enum
  {
    FIRST_BYTES = 128
  };
  const size_t used = *room * size;
  more = max_size (max_size (more, *room), FIRST_BYTES / size + 1);
  if (more > PTRDIFF_MAX / 2 / size)
    xalloc_die ();
  *room += more;
  return or_die (reallocate (array, used, *room * size));
}
