/* The engine's stages allocate and free arrays of about a megabyte.  Left
   alone, glibc maps each afresh in small pages, and the faults take up to a
   third of the time.  One heap in huge pages lets each stage reuse the last
   one's memory.

   But a virtual machine may return its free huge pages to its host.  After a
   pause of some seconds, the first touch of one then takes 25 times as long,
   while small pages cost the same as before.  So some of those first touches are
   timed, and after a slow one the heap uses small pages.  */

#include <config.h>

#include "process/heap.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#if defined HAVE_MALLOC_H
# include <malloc.h>
#endif

#include "gethrxtime.h"
#include "physmem.h"
#include "process/resources.h"
#include "support/thresholds.h"

#if defined USE_EXTENSIONS && defined HAVE_MALLOPT && defined M_ARENA_MAX     \
    && defined MADV_NOHUGEPAGE

enum
{
  /* More than the heap has to spare at first.  */
  GROWING_BYTES = 256 << 10,

  /* No less than malloc writes after a block.  */
  HEADER_BYTES = 64,

  /* The largest M_MMAP_THRESHOLD that glibc accepts.  */
  MAX_MMAP_THRESHOLD = sizeof (long) << 22,

  /* What keep_freed_memory keeps for each thread.  */
  KEPT_BYTES = 10 << 20,

  /* glibc's own M_TOP_PAD.  */
  USUAL_TOP_PAD = 128 << 10,

  /* glibc's own M_MMAP_THRESHOLD, which it raises unless it has been set.  */
  USUAL_MMAP_THRESHOLD = 128 << 10,

  /* Few comparisons need more heap than HEAP_PER_BYTE times their text, plus a
     fixed amount for the checkpoints of a hard search.  */
  HEAP_PER_BYTE = 8,
  SEARCH_BYTES = 24 << 20,

  /* The kernel counts all memory that is requested, even if it is never
     touched.  So the heap is grown in advance by at most this percentage of
     the memory.  */
  MAX_RESERVED_PERCENT = 3,
  MAX_RESERVED_BYTES = 256 << 20,

  /* A smaller block is not worth reading the clock for.  */
  MIN_TIMED_BYTES = 16 << 10,

  /* calloc clears at least so much in a microsecond.  */
  CLEARED_PER_MICROSECOND = 4096
};

/* The part of the heap that is in huge pages and has not been handed out.  */
static _Atomic (char *) fresh_start;
static char *fresh_end;
static atomic_bool are_huge_pages_slow;

/* If the SIZE bytes of BLOCK reach into fresh huge pages, touch the first of
   those.  Give up on huge pages if that and getting BLOCK, which began at the
   time START, have taken long.  */
static void
time_fresh_page (char *block, size_t size, xtime_t start)
{
  char *page = fresh_start;
  const uintptr_t end = (uintptr_t) block + size;
  if (end <= (uintptr_t) page || end > (uintptr_t) fresh_end
      || !atomic_compare_exchange_strong (
          &fresh_start, &page, block + size + -end % HUGE_PAGE_BYTES))
    return;
  *(volatile char *) (page > block ? page : block) = 0;
  const int64_t microseconds = (gethrxtime () - start) / 1000
                               - (int64_t) size / CLEARED_PER_MICROSECOND;
  if (takes_path (AVOID_SLOW_HUGE_PAGES, max_int64 (microseconds, 0)))
    {
      are_huge_pages_slow = true;
      madvise (page, fresh_end - page, MADV_NOHUGEPAGE);
    }
}

void *
take_from_heap (size_t size, heap_function *from_heap)
{
  if (size < MIN_TIMED_BYTES || are_huge_pages_slow)
    return from_heap (size);
  const xtime_t start = gethrxtime ();
  char *const block = from_heap (size);
  time_fresh_page (block, size, start);
  return are_huge_pages_slow ? block : advise_huge_pages (block, size);
}

/* Try to grow the heap by SIZE bytes in huge pages.  Growing touches one page,
   which therefore stays a small page.  So the room before the next huge page
   is set aside.  */
static void
reserve_huge_pages (int size)
{
  static char *volatile set_aside[2];
  mallopt (M_TOP_PAD, size);
  char *const first = set_aside[0] = malloc (GROWING_BYTES);
  mallopt (M_TOP_PAD, USUAL_TOP_PAD);
  if (!first)
    return;
  char *const rest = first + GROWING_BYTES + HEADER_BYTES;
  advise_huge_pages (rest, (size_t) size);
  const size_t lead = -(uintptr_t) rest % HUGE_PAGE_BYTES;
  fresh_start = rest + lead;
  fresh_end = rest + size;
  set_aside[1] = take_from_heap (lead + HEADER_BYTES, malloc);
}

static bool
has_memory_limit (void)
{
  return soft_limit (RLIMIT_DATA) < INT64_MAX
         || soft_limit (RLIMIT_AS) < INT64_MAX;
}

/* A thread's own arena would reserve 64 MiB of address space, and keep what
   the thread has freed from the other threads.  */
void
prepare_heap_for_threads (void)
{
  if (has_memory_limit ())
    {
      mallopt (M_ARENA_MAX, 1);
      mallopt (M_MMAP_THRESHOLD, USUAL_MMAP_THRESHOLD);
    }
}

void
prepare_heap (int64_t size)
{
  static bool done;
  if (done || size < 0 || !takes_path (TUNE_HEAP, size))
    return;
  done = true;
  mallopt (M_ARENA_MAX, 1);
  if (has_memory_limit ())
    return;
  mallopt (M_MMAP_THRESHOLD, MAX_MMAP_THRESHOLD);
  mallopt (M_TRIM_THRESHOLD, INT32_MAX);
  const int64_t wanted
      = HEAP_PER_BYTE * min_int64 (size, MAX_RESERVED_BYTES) + SEARCH_BYTES;
  reserve_huge_pages ((int) min_int64 (
      min_int64 (wanted, MAX_RESERVED_BYTES),
      percent_of ((int64_t) physmem_total (), MAX_RESERVED_PERCENT)));
}

void
keep_freed_memory (size_t size)
{
  if (takes_path (TUNE_HEAP, size))
    {
      mallopt (M_MMAP_THRESHOLD, KEPT_BYTES / 4);
      mallopt (M_TRIM_THRESHOLD, KEPT_BYTES);
    }
}

#else

void *
take_from_heap (size_t size, heap_function *from_heap)
{
  return advise_huge_pages (from_heap (size), size);
}

void
prepare_heap_for_threads (void)
{
}

void
keep_freed_memory (size_t size)
{
  (void) size;
}

void
prepare_heap (int64_t size)
{
  (void) size;
}

#endif
