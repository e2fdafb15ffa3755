#include <config.h>

#include "input/store.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "full-write.h"
#include "process/memory.h"
#include "process/resources.h"
#include "process/temporary.h"
#include "support/allocate.h"
#include "support/thresholds.h"

enum
{
  /* This is the default capacity of a pipe.  */
  FIRST_HEAP_BYTES = 64 << 10,

  /* If no range of addresses can be reserved, this much text is still kept on
     the heap and not on the disk.  */
  MAX_HEAP_BYTES = 1 << 20,

  /* A range becomes memory in steps of this size.  */
  STEP_BYTES = 2 * HUGE_PAGE_BYTES
};

static size_t
capacity (const struct store *store)
{
  return (uintptr_t) store->sink.end - (uintptr_t) store->sink.start;
}

static void
release_memory (struct store *store)
{
  if (store->home == IN_RANGE)
    {
      return_claim (capacity (store));
      munmap (store->sink.start, store->reserved);
    }
  else if (store->home != IN_BORROWED_BUFFER)
    free (store->sink.start);
}

static void
fail (struct store *store, int error, const char *folder)
{
  store->sink.failed = true;
  store->error = error;
  store->folder = folder;
}

/* Make the SIZE bytes at BUFFER the sink of STORE, with a copy of KEPT.  */
static void
move_to (struct store *store, char *buffer, size_t size, struct text kept)
{
  memcpy (buffer, kept.bytes, kept.size);
  release_memory (store);
  store->sink.start = buffer;
  store->sink.next = buffer + kept.size;
  store->sink.end = buffer + size;
}

static bool
move_to_heap (struct store *store, size_t size)
{
  char *buffer = malloc (size);
  if (buffer)
    {
      move_to (store, buffer, size, sink_contents (&store->sink));
      store->home = IN_HEAP;
    }
  return buffer != NULL;
}

/* Turn the next step of a range, at BYTES, into memory.  */
static bool
commit_step (char *bytes)
{
  if (!claim_for_text (STEP_BYTES))
    return false;
  if (mprotect (bytes, STEP_BYTES, PROT_READ | PROT_WRITE) == 0)
    return true;
  return_claim (STEP_BYTES);
  return false;
}

/* If the address space is limited, a range takes only a part of it.  The other
   side, a decoded copy and the comparison need addresses too.  */
static bool
move_to_range (struct store *store)
{
  const size_t size = (size_t) min_int64 (
                          text_allowance (),
                          min_int64 (soft_limit (RLIMIT_AS), PTRDIFF_MAX) / 4)
                      / STEP_BYTES * STEP_BYTES;
  char *range
      = mmap (NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (range == MAP_FAILED)
    return false;
  if (!commit_step (advise_huge_pages (range, size)))
    {
      munmap (range, size);
      return false;
    }
  move_to (store, range, STEP_BYTES, sink_contents (&store->sink));
  store->home = IN_RANGE;
  store->reserved = size;
  return true;
}

static bool
extend_range (struct store *store)
{
  const bool extended
      = capacity (store) < store->reserved && commit_step (store->sink.end);
  store->sink.end += extended ? STEP_BYTES : 0;
  return extended;
}

static void
write_out (struct store *store)
{
  const struct text text = sink_contents (&store->sink);
  if ((size_t) full_write (store->descriptor, text.bytes, text.size)
      < text.size)
    fail (store, errno, temporary_folder ());
  else if ((store->written += text.size) > PTRDIFF_MAX)
    fail (store, ENOMEM, NULL);
  store->sink.next = store->sink.start;
}

static void
move_to_file (struct store *store)
{
  store->descriptor = open_temporary ();
  if (store->descriptor < 0)
    {
      fail (store, errno, temporary_folder ());
      return;
    }
  write_out (store);
  if (move_to_heap (store, MAX_HEAP_BYTES / 4))
    store->home = IN_FILE;
  else
    fail (store, ENOMEM, NULL);
}

static bool
grow_in_range (struct store *store)
{
  return store->home == IN_RANGE
             ? extend_range (store)
             : takes_path (STORE_IN_HUGE_PAGES, capacity (store))
                   && move_to_range (store);
}

static void
make_room (struct sink *sink)
{
  struct store *store = (struct store *) sink;
  if (store->home == IN_FILE)
    write_out (store);
  else if (grow_in_range (store))
    return;
  else if (capacity (store) >= MAX_HEAP_BYTES)
    move_to_file (store);
  else if (!move_to_heap (store,
                          min_size (4 * capacity (store) + FIRST_HEAP_BYTES,
                                    MAX_HEAP_BYTES)))
    fail (store, ENOMEM, NULL);
}

struct store
new_store (char *buffer, size_t size)
{
  return (struct store){ .sink = { buffer, buffer, size ? buffer + size : NULL,
                                   make_room },
                         .descriptor = -1 };
}

void
expect_in_store (struct store *store, size_t size)
{
  if (size > MAX_HEAP_BYTES)
    move_to_range (store);
  else if (size > capacity (store))
    move_to_heap (store, size);
}

static void
unmap_contents (struct store *store)
{
  if (store->mapping.bytes)
    munmap ((void *) store->mapping.bytes, store->mapping.size);
  store->mapping = (struct text){ NULL, 0 };
}

static void
map_contents (struct store *store)
{
  write_out (store);
  unmap_contents (store);
  const char *bytes = mmap (NULL, store->written, PROT_READ, MAP_PRIVATE,
                            store->descriptor, 0);
  if (bytes != MAP_FAILED)
    store->mapping = (struct text){ bytes, store->written };
  else if (!store->sink.failed)
    fail (store, errno, NULL);
}

struct text
store_contents (struct store *store)
{
  if (store->home == IN_FILE && !store->sink.failed
      && store->mapping.size < store_size (store))
    map_contents (store);
  return store->sink.failed     ? string_text ("")
         : store->mapping.bytes ? store->mapping
                                : sink_contents (&store->sink);
}

void
empty_store (struct store *store)
{
  store->sink.next = store->sink.start;
  if (store->home != IN_FILE)
    return;
  free_store (store);
  *store = new_store (NULL, 0);
}

void
free_store (struct store *store)
{
  release_memory (store);
  unmap_contents (store);
  if (store->descriptor >= 0)
    close (store->descriptor);
}
