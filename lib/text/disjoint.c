#include <config.h>

#include "text/disjoint.h"

#include "support/allocate.h"

struct hashed_lines
{
  const struct hashed_line *at;
  size_t count;
};

static struct hashed_lines
lines_of (const struct changed_lines *changed_lines, enum side side)
{
  const struct sink *sink = &changed_lines->lines[side];
  return (struct hashed_lines){ (const void *) sink->start,
                                sink_contents (sink).size
                                    / sizeof (struct hashed_line) };
}

/* Return line INDEX of LINES, and start loading the slot for a later one.  */
static ALWAYS_INLINE struct hashed_line
next_line (const struct table *table, struct hashed_lines lines, size_t index)
{
  if (index + PREFETCH_LINES < lines.count)
    __builtin_prefetch (
        home_slot (table, lines.at[index + PREFETCH_LINES].hash));
  return lines.at[index];
}

static void
add_all (struct table *table, struct hashed_lines lines)
{
  for (size_t i = 0; i < lines.count; i++)
    {
      const struct hashed_line next = next_line (table, lines, i);
      table_add (table, next.line, next.hash);
    }
}

/* Return true if TABLE has one of the LINES of SEQUENCE.  */
static bool
has_any (const struct table *table, const struct sequence *sequence,
         struct hashed_lines lines)
{
  for (size_t i = 0; i < lines.count; i++)
    {
      const struct hashed_line next = next_line (table, lines, i);
      if (table_find (table, sequence, next.line, next.hash) != NOT_FOUND)
        return true;
    }
  return false;
}

enum outcome
prove_shortest (const struct sequence sides[SIDES],
                const struct changed_lines *changed_lines)
{
  if (changed_lines->lines[OLD].failed || changed_lines->lines[NEW].failed)
    return OUT_OF_MEMORY;
  const size_t changed[SIDES] = { lines_of (changed_lines, OLD).count,
                                  lines_of (changed_lines, NEW).count };
  const enum side fewer = changed[NEW] < changed[OLD] ? NEW : OLD;
  const enum side more = opposite (fewer);
  if (changed[fewer] == 0)
    return SOLVED;

  struct table table;
  if (!table_init (&table, &sides[fewer], (line_index) changed[fewer]))
    return OUT_OF_MEMORY;
  add_all (&table, lines_of (changed_lines, fewer));
  const bool holds
      = !has_any (&table, &sides[more], lines_of (changed_lines, more));
  release (table.slots);
  return holds ? SOLVED : TOO_COSTLY;
}

void
move_changed_lines (struct changed_lines *to, struct changed_lines *from)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      put_text (&to->lines[side], sink_contents (&from->lines[side]));
      to->lines[side].failed |= from->lines[side].failed;
    }
  free_changed_lines (from);
}

void
free_changed_lines (struct changed_lines *changed_lines)
{
  release (changed_lines->lines[OLD].start);
  release (changed_lines->lines[NEW].start);
}
