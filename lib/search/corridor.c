/* As in Myers's search, a table holds how far a path gets with a given number
   of edits.  Here the numbers of deletions and insertions in the whole script
   are already known.  So the table is indexed by those two numbers, and needs
   no entries beyond them.  */

#include <config.h>

#include "search/corridor.h"

#include "support/allocate.h"

struct reach_table
{
  struct box box;
  struct point edits;
  line_index *reaches;
};

/* Return where TABLE holds the old lines that a path can pass with so many
   DELETED and INSERTED lines.  */
static line_index *
reach_at (const struct reach_table *table, line_index deleted,
          line_index inserted)
{
  return table->reaches + (size_t) deleted * (table->edits.new + 1) + inserted;
}

/* Fill in the entries of TABLE for so many DELETED lines, and return the work
   that this took.  */
static work_units
fill_reaches (const struct reach_table *table, line_index deleted)
{
  const line_id *old = table->box.old.ids, *new = table->box.new.ids;
  const line_index *above
      = deleted > 0 ? reach_at (table, deleted - 1, 0) : NULL;
  line_index *row = reach_at (table, deleted, 0);
  line_index reach = 0;
  work_units work = 0;
  for (line_index inserted = 0; inserted <= table->edits.new; inserted++)
    {
      const line_index shift = inserted - deleted;
      const line_index most
          = min_index (table->box.old.count, table->box.new.count - shift);
      const line_index start = min_index (
          above ? max_index (reach, above[inserted] + 1) : reach, most);
      for (reach = start; reach < most && old[reach] == new[reach + shift];)
        reach++;
      row[inserted] = reach;
      work += 1 + (reach - start) / 4;
    }
  return work;
}

/* Follow a shortest path of TABLE back from the far corner, and record it in
   ROWS as the first edge of the corridor, or else as the last.  */
static ALWAYS_INLINE void
trace_edge (const struct reach_table *table, bool is_first,
            struct corridor_row *rows)
{
  const struct box box = table->box;
  struct point at = far_corner (box), edits = table->edits;
  rows[at.old].last = at.new;
  while (at.old > 0)
    {
      const bool can_insert
          = edits.new > 0 && at.new > 0
            && *reach_at (table, edits.old, edits.new - 1) >= at.old;
      const bool can_delete
          = edits.old > 0
            && *reach_at (table, edits.old - 1, edits.new) >= at.old - 1;
      const bool is_match
          = at.new > 0 && box.old.ids[at.old - 1] == box.new.ids[at.new - 1];
      if (can_insert && (is_first || !(can_delete || is_match)))
        {
          at.new --, edits.new --;
          continue;
        }
      if (is_first)
        rows[at.old].first = at.new;
      if (is_match && (is_first || !can_delete))
        at.new --;
      else
        edits.old--;
      at.old--;
      if (!is_first)
        rows[at.old].last = at.new;
    }
  rows->first = 0;
}

enum outcome
find_corridor (struct box box, struct point edits, struct corridor_row *rows,
               work_units *budget)
{
  if (corridor_cost (edits) > *budget)
    return TOO_COSTLY;
  const struct reach_table table
      = { box, edits,
          allocate ((size_t) corridor_cost (edits), sizeof *table.reaches) };
  if (!table.reaches)
    return OUT_OF_MEMORY;
  for (line_index deleted = 0; deleted <= edits.old && *budget >= 0; deleted++)
    *budget -= fill_reaches (&table, deleted);
  const bool is_found
      = *budget >= 0
        && *reach_at (&table, edits.old, edits.new) == box.old.count
        && !(edits.old > 0 && edits.new > 0
             && *reach_at (&table, edits.old - 1, edits.new - 1)
                    == box.old.count);
  if (is_found)
    {
      trace_edge (&table, true, rows);
      trace_edge (&table, false, rows);
    }
  release (table.reaches);
  return is_found ? SOLVED : TOO_COSTLY;
}
