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
      const line_index line = reader->lines[i / kinds];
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
