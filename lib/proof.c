#include <config.h>

#include "proof.h"

#include "allocate.h"

struct slots
{
  const struct slot *at;
  size_t count;
};

static struct slots
slots_of (const struct evidence *evidence, enum side side)
{
  const struct sink *sink = &evidence->slots[side];
  return (struct slots){ (const void *) sink->start,
                         sink_contents (sink).size / sizeof (struct slot) };
}

/* Add the DELETED lines to TABLE.  */
static void
add_all (struct table *table, struct slots deleted)
{
  for (size_t i = 0; i < deleted.count; i++)
    {
      if (i + PREFETCH_LINES < deleted.count)
        __builtin_prefetch (
            home_slot (table, deleted.at[i + PREFETCH_LINES].hash));
      table_add (table, deleted.at[i].entry - 1, deleted.at[i].hash);
    }
}

/* Return true if TABLE has one of the INSERTED lines of NEW.  */
static bool
has_any (const struct table *table, const struct sequence *new,
         struct slots inserted)
{
  for (size_t i = 0; i < inserted.count; i++)
    {
      if (i + PREFETCH_LINES < inserted.count)
        __builtin_prefetch (
            home_slot (table, inserted.at[i + PREFETCH_LINES].hash));
      if (table_find (table, new, inserted.at[i].entry - 1,
                      inserted.at[i].hash)
          != NOT_FOUND)
        return true;
    }
  return false;
}

enum outcome
prove_shortest (const struct sequence sides[SIDES],
                const struct evidence *parts, int count)
{
  size_t deleted = 0;
  for (int i = 0; i < count; i++)
    {
      if (parts[i].slots[OLD].failed || parts[i].slots[NEW].failed)
        return OUT_OF_MEMORY;
      deleted += slots_of (&parts[i], OLD).count;
    }
  struct table table;
  if (!table_init (&table, &sides[OLD], (line_index) deleted))
    return OUT_OF_MEMORY;
  for (int i = 0; i < count; i++)
    add_all (&table, slots_of (&parts[i], OLD));
  bool holds = true;
  for (int i = 0; holds && i < count; i++)
    holds = !has_any (&table, &sides[NEW], slots_of (&parts[i], NEW));
  free (table.slots);
  return holds ? SOLVED : TOO_COSTLY;
}

void
free_evidence (struct evidence *evidence)
{
  free (evidence->slots[OLD].start);
  free (evidence->slots[NEW].start);
}
