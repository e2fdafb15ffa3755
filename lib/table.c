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

bool
table_reserve (struct table *table, line_index capacity)
{
  if (slots_for (capacity) <= table->size)
    return true;
  struct table larger;
  if (!table_init (&larger, table->owner, 2 * capacity))
    return false;
  for (uint32_t i = 0; i < table->size; i++)
    if (table->slots[i].entry)
      {
        struct slot *slot = home_slot (&larger, table->slots[i].hash);
        while (slot->entry)
          slot = next_slot (&larger, slot);
        *slot = table->slots[i];
      }
  free (table->slots);
  *table = larger;
  return true;
}
