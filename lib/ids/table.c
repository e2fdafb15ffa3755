#include <config.h>

#include "ids/table.h"

#include "support/allocate.h"

bool
table_init (struct table *table, const struct sequence *owner,
            line_index capacity)
{
  const uint32_t size = slots_for (capacity);
  *table = (struct table){
    owner, allocate_zeroed (size, sizeof (table_slot)), size,
    UINT32_C (2) << (31 - __builtin_clz (owner->lines.count | 1))
  };
  return table->slots != NULL;
}
