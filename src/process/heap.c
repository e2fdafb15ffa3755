/* The engine's stages allocate and free arrays of about a megabyte.  Left
   alone, glibc maps each afresh in small pages, and the faults take up to a
   third of the time.  One heap in huge pages lets each stage reuse the last
   one's memory.  */

#include <config.h>

#include "process/heap.h"

#include <stdlib.h>
#include <sys/resource.h>
#if defined HAVE_MALLOC_H
# include <malloc.h>
#endif

#include "process/resources.h"
#include "support/allocate.h"

#if defined USE_EXTENSIONS && defined HAVE_MALLOPT && defined M_ARENA_MAX

enum
{
  /* Below this, clearing one huge page costs more than all the faults.  */
  TUNED_MIN_BYTES = 256 << 10,

  /* More than the heap has to spare at first.  */
  GROWING_BYTES = 256 << 10,

  /* No less than malloc writes after a block.  */
  HEADER_BYTES = 64,

  /* Only what is touched costs anything.  glibc allows no more.  */
  RESERVED_BYTES = sizeof (long) << 22,

  /* What lies beyond these gets small pages, and calloc touches them all.  */
  RESERVATIONS = sizeof (long) < 8 ? 4 : 32
};

/* Grow the heap, and set aside what lies before the first huge page that
   growing has not touched.  One that it has is in small pages for good.  */
static void
start_on_huge_page (void)
{
  static char *volatile set_aside[2];
  char *const first = set_aside[0] = malloc (GROWING_BYTES);
  if (!first)
    return;
  char *const rest = first + GROWING_BYTES + HEADER_BYTES;
  advise_huge_pages (rest,
                     RESERVATIONS * (size_t) RESERVED_BYTES - GROWING_BYTES);
  set_aside[1] = malloc (-(uintptr_t) rest % HUGE_PAGE_BYTES + HEADER_BYTES);
}

void
prepare_heap (int64_t size)
{
  static bool done;
  if (done || size < TUNED_MIN_BYTES)
    return;
  done = true;

  /* A thread's own arena would reserve address space by the 64 MiB.  */
  mallopt (M_ARENA_MAX, 1);
  if (soft_limit (RLIMIT_DATA) < INT64_MAX
      || soft_limit (RLIMIT_AS) < INT64_MAX)
    return;
  mallopt (M_MMAP_THRESHOLD, RESERVED_BYTES);
  mallopt (M_TRIM_THRESHOLD, INT32_MAX);
  mallopt (M_TOP_PAD, RESERVATIONS * RESERVED_BYTES);
  start_on_huge_page ();
}

void
prepare_heap_for_tree (void)
{
  /* Memory that one pair frees, the next one needs.  */
  mallopt (M_MMAP_THRESHOLD, RESERVED_BYTES);
  mallopt (M_TRIM_THRESHOLD, RESERVED_BYTES);

  /* Small blocks pass between threads, and merging them late is slow.  */
  mallopt (M_MXFAST, 0);
}

#else

void
prepare_heap_for_tree (void)
{
}

void
prepare_heap (int64_t size)
{
  (void) size;
}

#endif
