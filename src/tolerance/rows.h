/* Turning lines into rows, which are the points of a k-d tree.  */

#ifndef MYDIFF_TOLERANCE_ROWS_H
#define MYDIFF_TOLERANCE_ROWS_H

#include "tolerance/breaks.h"
#include "tolerance/kd-tree.h"

/* A line has one row of each kind.  If two lines count as equal, then their rows
   are near for at least one kind.  */
enum row_kind
{
  /* This row has a hash of the text around the line's numbers, and then the
     numbers.  */
  ROW_OF_NUMBERS,

  /* This row has only a hash of the line's key without its breaks (breaks.h).  */
  ROW_WITHOUT_BREAKS
};

/* Return how many kinds of row a line has under NEARNESS.  */
static inline enum row_kind
row_kinds (const struct nearness *nearness)
{
  return has_breaks (nearness) ? ROW_WITHOUT_BREAKS + 1 : ROW_OF_NUMBERS + 1;
}

struct rows
{
  struct row *at;
  size_t count;
  struct sink *values; /* The rows point into these, one for each task.  */
  size_t task_count;
};

/* Return the rows of the COUNT LINES among KEYS, or exit.  The rows of one line
   stand together, in the order of their kinds.  If LINES is null, the first COUNT lines are read.  POOL may be null.  Release
   the rows with free_rows.  */
struct rows read_rows (const struct nearness *nearness,
                       const struct lines *keys, const line_index *lines,
                       size_t count, struct thread_pool *pool);
void free_rows (struct rows *rows);

/* Return false if the lines that have the rows A and B cannot be within
   TOLERANCE.  */
static inline bool
may_be_near_rows (struct tolerance tolerance, struct row a, struct row b)
{
  if (a.count != b.count || *a.values != *b.values)
    return false;
  for (uint32_t column = 1; column < a.count; column++)
    if (!may_be_near (tolerance, a.values[column], b.values[column]))
      return false;
  return true;
}

/* Return false if the rows OLD and NEW cannot all be paired within TOLERANCE,
   because the values of some column are not near even in sorted order.  */
bool have_near_columns (struct tolerance tolerance, const struct rows *old,
                        const struct rows *new);

#endif
