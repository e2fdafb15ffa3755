#include <config.h>

#include "table.h"

#include <time.h>

#include "allocate.h"

uint64_t
fresh_seed (void)
{
  struct timespec now = { 0 };
  clock_gettime (CLOCK_MONOTONIC, &now);
  return XXH3_64bits_withSeed (&now.tv_nsec, sizeof now.tv_nsec,
                               (uintptr_t) &now);
}

bool
table_init (struct table *table, const struct sequence *owner,
            line_index capacity)
{
  const uint32_t size = slots_for (capacity);
  *table = (struct table){ owner, allocate_zeroed (size, sizeof (struct slot)),
                           size };
  return table->slots != NULL;
}
