#include <config.h>

#include "support/allocate.h"

#include <sys/mman.h>

#include "support/thresholds.h"

enum
{
  CACHE_LINE_BYTES = 64
};

void *
advise_huge_pages (void *block, size_t size)
{
#if defined USE_EXTENSIONS && defined MADV_HUGEPAGE
  const size_t lead = -(uintptr_t) block % HUGE_PAGE_BYTES;
  if (block && size >= lead + HUGE_PAGE_BYTES
      && takes_path (ADVISE_HUGE_PAGES, size))
    madvise ((char *) block + lead,
             (size - lead) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#else
  (void) size;
#endif
  return block;
}

/* Return the bytes to ask for: never 0, and too many on overflow.  */
static size_t
array_bytes (size_t count, size_t size)
{
  size_t bytes;
  if (__builtin_mul_overflow (count, size, &bytes) || bytes > PTRDIFF_MAX)
    return PTRDIFF_MAX;
  return bytes ? bytes : 1;
}

void *
allocate (size_t count, size_t size)
{
  const size_t bytes = array_bytes (count, size);
  return advise_huge_pages (malloc (bytes), bytes);
}

void *
allocate_zeroed (size_t count, size_t size)
{
  const size_t bytes = array_bytes (count, size);
  return advise_huge_pages (calloc (bytes, 1), bytes);
}

void *
allocate_aligned (size_t count, size_t size)
{
  const size_t bytes = array_bytes (count, size);
  void *block;
  if (posix_memalign (&block, CACHE_LINE_BYTES, bytes) != 0)
    return NULL;
  return advise_huge_pages (block, bytes);
}
