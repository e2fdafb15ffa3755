#include <config.h>

#include "proof.h"

#include "allocate.h"

struct hashed_lines
{
  const struct hashed_line *at;
  size_t count;
};

static struct hashed_lines
lines_of (const struct evidence *evidence, enum side side)
{
  const struct sink *sink = &evidence->lines[side];
  return (struct hashed_lines){ (const void *) sink->start,
                                sink_contents (sink).size
                                    / sizeof (struct hashed_line) };
}

/* Add the DELETED lines to TABLE.  */
static void
add_all (struct table *table, struct hashed_lines deleted)
{
  for (size_t i = 0; i < deleted.count; i++)
    {
      if (i + PREFETCH_LINES < deleted.count)
        __builtin_prefetch (
            home_slot (table, deleted.at[i + PREFETCH_LINES].hash));
      table_add (table, deleted.at[i].line, deleted.at[i].hash);
    }
}

/* Return true if TABLE has one of the INSERTED lines of NEW.  */
static bool
has_any (const struct table *table, const struct sequence *new,
         struct hashed_lines inserted)
{
  for (size_t i = 0; i < inserted.count; i++)
    {
      if (i + PREFETCH_LINES < inserted.count)
        __builtin_prefetch (
            home_slot (table, inserted.at[i + PREFETCH_LINES].hash));
      if (table_find (table, new, inserted.at[i].line, inserted.at[i].hash)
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
      if (parts[i].lines[OLD].failed || parts[i].lines[NEW].failed)
        return OUT_OF_MEMORY;
      deleted += lines_of (&parts[i], OLD).count;
    }
  struct table table;
  if (!table_init (&table, &sides[OLD], (line_index) deleted))
    return OUT_OF_MEMORY;
  for (int i = 0; i < count; i++)
    add_all (&table, lines_of (&parts[i], OLD));
  bool holds = true;
  for (int i = 0; holds && i < count; i++)
    holds = !has_any (&table, &sides[NEW], lines_of (&parts[i], NEW));
  free (table.slots);
  return holds ? SOLVED : TOO_COSTLY;
}

void
free_evidence (struct evidence *evidence)
{
  free (evidence->lines[OLD].start);
  free (evidence->lines[NEW].start);
}
