#include <config.h>

#include "process/memory.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "process/heap.h"
#include "process/resources.h"
#include "process/temporary.h"
#include "support/thresholds.h"

enum
{
  /* Smaller blocks are left to the heap, and not counted.  */
  LARGE_BYTES = 256 << 10,

  /* Under a limit on data, blocks count from this size on, because the many
     blocks of a task's size would otherwise use up the limit.  */
  MEDIUM_BYTES = 16 << 10,

  /* Asking the system how much memory is free takes as long as comparing some
     thousand lines.  So arrays may take this much before it is asked.  */
  UNASKED_BYTES = 4 << 20,

  /* Text may use up the whole allowance, so arrays may take this percentage of
     it.  */
  ARRAYS_PERCENT = 115,

  MAX_LARGE_BLOCKS = 4096
};

/* The large blocks in use, which release must know by their addresses.  */
static struct large_block
{
  _Atomic (void *) start; /* Null if the entry is free.  */
  size_t size;
  bool is_mapped;
} large_blocks[MAX_LARGE_BLOCKS];
static atomic_int entry_count;

static _Atomic int64_t claimed;
static int64_t allowance;
static atomic_int last_spill_error;

static void
measure_allowance (void)
{
  allowance = memory_for_text ();
}

int64_t
text_allowance (void)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once (&once, measure_allowance);
  return allowance;
}

void
return_claim (size_t size)
{
  claimed -= (int64_t) size;
}

/* Claim SIZE more, and return the total.  */
static int64_t
claim (size_t size)
{
  return atomic_fetch_add (&claimed, (int64_t) size) + (int64_t) size;
}

bool
claim_for_text (size_t size)
{
  const bool fits = claim (size) <= text_allowance ();
  if (!fits)
    return_claim (size);
  return fits;
}

/* Return the most that arrays may ever take in memory.  */
static int64_t
array_limit (void)
{
  return (int64_t) threshold (SPILL_ARRAYS) << 10;
}

/* Return a block of SIZE from FROM_HEAP if the allowance has room for it.  */
static void *
claim_block (size_t size, heap_function *from_heap)
{
  const int64_t total = claim (size);
  void *const block
      = total <= array_limit ()
                && (total <= UNASKED_BYTES
                    || total <= text_allowance () / 100 * ARRAYS_PERCENT)
            ? take_from_heap (size, from_heap)
            : NULL;
  if (!block)
    return_claim (size);
  return block;
}

/* Return SIZE zeros in a temporary file, or null.  The room on the disk is
   reserved, as a write to a mapping cannot fail gracefully.  */
static void *
map_block (size_t size)
{
  const int descriptor = open_temporary ();
  const int cause = descriptor < 0 ? errno : reserve_room (descriptor, size);
  void *const block = cause ? MAP_FAILED
                            : mmap (NULL, size, PROT_READ | PROT_WRITE,
                                    MAP_SHARED, descriptor, 0);
  if (descriptor >= 0)
    close (descriptor);
  if (cause)
    last_spill_error = cause;
  if (block == MAP_FAILED)
    return NULL;
  note_path (SPILL_ARRAYS);
  return block;
}

int
spill_error (void)
{
  return last_spill_error;
}

/* Return a free entry of LARGE_BLOCKS, which is then taken; or null.  */
static struct large_block *
take_entry (void)
{
  for (int i = 0; i < MAX_LARGE_BLOCKS; i++)
    if (atomic_compare_exchange_strong (&large_blocks[i].start,
                                        &(void *){ NULL }, large_blocks))
      {
        for (int count = entry_count; count <= i; count = entry_count)
          atomic_compare_exchange_weak (&entry_count, &count, i + 1);
        return &large_blocks[i];
      }
  return NULL;
}

static bool
is_counted (size_t size)
{
  static atomic_int least_bytes;
  if (size >= MEDIUM_BYTES && !least_bytes)
    least_bytes
        = soft_limit (RLIMIT_DATA) < INT64_MAX ? MEDIUM_BYTES : LARGE_BYTES;
  return size <= PTRDIFF_MAX / 2
         && ((int64_t) size >= array_limit ()
             || (size >= MEDIUM_BYTES && size >= (size_t) least_bytes));
}

/* If no temporary file can be made, the heap is tried after all.  */
void *
obtain_block (size_t size, heap_function *from_heap)
{
  struct large_block *const entry = is_counted (size) ? take_entry () : NULL;
  if (!entry)
    return take_from_heap (size, from_heap);
  void *block = claim_block (size, from_heap);
  entry->size = size;
  entry->is_mapped = !block;
  if (!block)
    block = map_block (size);
  entry->start = block;
  return block ? block : take_from_heap (size, from_heap);
}

void
release (void *block)
{
  for (int i = block ? entry_count : 0; i-- > 0;)
    if (large_blocks[i].start == block)
      {
        const size_t size = large_blocks[i].size;
        const bool is_mapped = large_blocks[i].is_mapped;
        large_blocks[i].start = NULL;
        if (is_mapped)
          {
            munmap (block, size);
            return;
          }
        return_claim (size);
        break;
      }
  free (block);
}
