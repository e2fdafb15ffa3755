#include <config.h>

#include "input/mapping.h"

#include <stdatomic.h>
#include <sys/mman.h>

#include "process/crash.h"
#include "process/interrupt.h"
#include "support/allocate.h"
#include "support/thread.h"

/* The signal handler reads these, so they are atomic and never move.  */
static struct mapping
{
  _Atomic (const char *) name; /* Null if the slot is free.  */
  _Atomic (const char *) bytes;
  atomic_size_t size;
} mappings[SIDES * MAX_JOBS];

enum
{
  MAPPING_SLOTS = sizeof mappings / sizeof *mappings
};

static void
explain_shrunk_mapping (const void *address)
{
  for (struct mapping *mapping = mappings; mapping < mappings + MAPPING_SLOTS;
       mapping++)
    if ((uintptr_t) address - (uintptr_t) mapping->bytes < mapping->size)
      die_in_handler (
          (const char *[]){ mapping->name, ": " SHRANK_MESSAGE, NULL });
}

static void
catch_bus_errors (void)
{
  explain_crashes (SHRUNK_MAPPING, explain_shrunk_mapping);
}

const char *
map_file (int descriptor, size_t size, const char *name)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once (&once, catch_bus_errors);
  for (struct mapping *mapping = mappings; mapping < mappings + MAPPING_SLOTS;
       mapping++)
    {
      const char *unused = NULL;
      if (!atomic_compare_exchange_strong (&mapping->name, &unused, name))
        continue;
      const char *bytes
          = mmap (NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
      if (bytes == MAP_FAILED)
        {
          mapping->name = NULL;
          return NULL;
        }
      /* With huge pages, the part of the file that is not cached yet is read
         in half the time, and costs almost nothing to map.  */
      mapping->bytes = advise_huge_pages ((void *) bytes, size);
      mapping->size = size;
      return bytes;
    }
  return NULL;
}

void
unmap_file (const char *bytes)
{
  struct mapping *mapping = mappings;
  while (mapping->bytes != bytes)
    mapping++;
  const size_t size = atomic_exchange (&mapping->size, 0);
  mapping->bytes = NULL;
  mapping->name = NULL;
  munmap ((void *) bytes, size);
}
