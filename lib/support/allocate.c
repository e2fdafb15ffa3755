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

/* Return the number of bytes to ask for.  The result is never 0.  On overflow,
   it is so large that the allocation fails.  */
static size_t
array_bytes (size_t count, size_t size)
{
  size_t bytes;
  if (__builtin_mul_overflow (count, size, &bytes) || bytes > PTRDIFF_MAX)
    return PTRDIFF_MAX;
  return bytes ? bytes : 1;
}

static void *
zeroed_block (size_t size)
{
  return calloc (size, 1);
}

static void *
aligned_block (size_t size)
{
  void *block;
  return posix_memalign (&block, CACHE_LINE_BYTES, size) == 0 ? block : NULL;
}

void *
allocate (size_t count, size_t size)
{
  return obtain_block (array_bytes (count, size), malloc);
}

void *
allocate_zeroed (size_t count, size_t size)
{
  return obtain_block (array_bytes (count, size), zeroed_block);
}

void *
allocate_aligned (size_t count, size_t size)
{
  return obtain_block (array_bytes (count, size), aligned_block);
}

void *
reallocate (void *block, size_t used, size_t size)
{
  void *const larger = allocate (size, 1);
  if (larger && block)
    {
      memcpy (larger, block, used);
      release (block);
    }
  return larger;
}
