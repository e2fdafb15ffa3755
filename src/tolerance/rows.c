#include <config.h>

#include "tolerance/rows.h"

#include <float.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "process/arrays.h"
#include "tolerance/shape.h"
#include "xalloc.h"

/* Return a hash of KEY without its breaks, using the end of SCRATCH.  */
static uint64_t
hash_without_breaks (const struct nearness *nearness, struct text key,
                     struct sink *scratch)
{
  const size_t start = sink_contents (scratch).size;
  put_without_breaks (nearness, key, scratch);
  const struct text bare = skip_bytes (sink_contents (scratch), start);
  scratch->next -= bare.size;
  return XXH3_64bits (bare.bytes, bare.size);
}

/* Return the row of KIND for KEY, whose values are added to VALUES.  */
static struct row
read_row (const struct nearness *nearness, enum row_kind kind, struct text key,
          struct sink *values)
{
  const size_t start = sink_contents (values).size;
  put_repeated (values, 0, sizeof (double));
  const uint64_t hash = kind == ROW_OF_NUMBERS
                            ? read_shape (nearness, key, values)
                            : hash_without_breaks (nearness, key, values);
  if (values->failed)
    xalloc_die ();
  double *const first = (double *) (void *) (values->start + start);
  *first = (double) (int64_t) (hash >> (64 - DBL_MANT_DIG));
  return (struct row){ first, (uint32_t) ((sink_contents (values).size - start)
                                          / sizeof (double)) };
}

struct row_reader
{
  const struct nearness *nearness;
  const struct lines *keys;
  const line_index *lines;
  struct rows rows;
};

static bool
read_some_rows (void *context, size_t task)
{
  const struct row_reader *reader = context;
  const struct rows *rows = &reader->rows;
  const size_t kinds = row_kinds (reader->nearness);
  const size_t size = threshold (THREADS_FOR_TOLERANCE);
  const size_t end = min_size ((task + 1) * size, rows->count);
  struct sink values = memory_sink (0);
  for (size_t i = task * size; i < end; i++)
    {
      const line_index line = reader->lines ? reader->lines[i / kinds]
                                            : (line_index) (i / kinds);
      rows->at[i] = read_row (reader->nearness, (enum row_kind) (i % kinds),
                              line_text (reader->keys, line), &values);
      rows->at[i].line = line;
    }

  /* The values have moved as they grew.  */
  const double *next = (const double *) (void *) values.start;
  for (size_t i = task * size; i < end; next += rows->at[i++].count)
    rows->at[i].values = next;
  rows->values[task] = values;
  return true;
}

struct rows
read_rows (const struct nearness *nearness, const struct lines *keys,
           const line_index *lines, size_t count, struct thread_pool *pool)
{
  count *= row_kinds (nearness);
  const size_t tasks = count / threshold (THREADS_FOR_TOLERANCE) + 1;
  struct row_reader reader
      = { nearness,
          keys,
          lines,
          { new_array (count + 1, sizeof (struct row)), count,
            new_array (tasks, sizeof (struct sink)), tasks } };
  run_tasks (pool_if (pool, THREADS_FOR_TOLERANCE, count), tasks,
             read_some_rows, &reader);
  return reader.rows;
}

void
free_rows (struct rows *rows)
{
  for (size_t i = 0; i < rows->task_count; i++)
    release (rows->values[i].start);
  release (rows->values);
  release (rows->at);
}

static int
by_value (const void *one, const void *other)
{
  const double a = *(const double *) one, b = *(const double *) other;
  return (a > b) - (a < b);
}

/* Set VALUES to those that ROWS have in COLUMN, in ascending order, and return
   how many there are.  */
static size_t
sort_column (const struct rows *rows, uint32_t column, double *values)
{
  size_t count = 0;
  for (size_t i = 0; i < rows->count; i++)
    if (column < rows->at[i].count)
      values[count++] = rows->at[i].values[column];
  qsort (values, count, sizeof *values, by_value);
  return count;
}

/* Sorted order pairs numbers best, unless the tolerance reaches across zero.
   Columns that most rows lack are not examined.  */
bool
have_near_columns (struct tolerance tolerance, const struct rows *old,
                   const struct rows *new)
{
  double *const a = new_array (old->count, sizeof *a);
  double *const b = new_array (new->count, sizeof *b);
  bool are_near = true;
  size_t count = old->count;
  for (uint32_t column = 1;
       are_near && count > old->count / 2 && tolerance.relative < 1; column++)
    {
      count = sort_column (old, column, a);
      are_near = sort_column (new, column, b) == count;
      for (size_t i = 0; are_near && i < count; i++)
        are_near = may_be_near (tolerance, a[i], b[i]);
    }
  release (a);
  release (b);
  return are_near;
}
