#include <config.h>

#include "masks.h"

#include <string.h>

#include "allocate.h"

/* An id gets a stored mask if it fills one column in this many.  A rarer
   one sets a bit in every other block, which is cheap to do each time.  The
   stored masks take at most 128 bytes a column.  */
enum
{
  FREQUENT_SPACING = 1024
};

/* Between the lists of columns.  It is below every column as a signed number
   and above as an unsigned one, so it stops a search in either direction.  */
enum
{
  SENTINEL = -1
};

/* The ids that get a stored mask.  */
struct frequent
{
  line_id ids[FREQUENT_SPACING];
  int32_t count;
};

/* Turn the count of each id in WHERE into the end of its list, and fill
   FREQUENT.  */
static void
lay_out (int32_t *where, line_id id_count, line_index columns,
         struct frequent *frequent)
{
  frequent->count = 0;
  int32_t end = 0;
  for (line_id id = 0; id < id_count; id++)
    {
      if (where[id] > columns / FREQUENT_SPACING + 3)
        frequent->ids[frequent->count++] = id;
      end += where[id] + 1;
      where[id] = end;
    }
}

/* Listing the frequent ids like the others first saves a branch for each
   column.  */
static bool
store_masks (struct masks *masks, const struct frequent *frequent)
{
  const size_t blocks = (size_t) (frequent->count + 1) * masks->blocks;
  masks->scratch = allocate_aligned (blocks, sizeof (struct block));
  if (!masks->scratch)
    return false;
  memset (masks->scratch, 0, blocks * sizeof (struct block));
  masks->stored = masks->scratch + masks->blocks;
  for (int32_t i = 0; i < frequent->count; i++)
    {
      int32_t *where = &masks->where[frequent->ids[i]];
      uint64_t *mask
          = (uint64_t *) (masks->stored + (size_t) i * masks->blocks);
      for (const line_index *entry = masks->columns + *where;
           *entry != SENTINEL; entry++)
        mask[word_of (*entry)] |= bit_of (*entry);
      *where = ~i;
    }
  return true;
}

bool
build_masks (struct masks *masks, const struct kernels *kernels,
             const line_id *ids, line_index count, line_id id_count)
{
  const size_t entries = (size_t) count + id_count + 1;
  int32_t *where = allocate_zeroed (id_count, sizeof *where);
  line_index *columns = allocate (entries, sizeof *columns);
  *masks = (struct masks){ .kernels = kernels,
                           .blocks = blocks_for (count),
                           .where = where,
                           .columns = columns };
  if (!where || !columns)
    return false;

  for (line_index column = 0; column < count; column++)
    where[ids[column]]++;
  struct frequent frequent;
  lay_out (where, id_count, count, &frequent);
  memset (columns, SENTINEL, entries * sizeof *columns);
  for (line_index column = count - 1; column >= 0; column--)
    columns[--where[ids[column]]] = column;
  return store_masks (masks, &frequent);
}

void
free_masks (struct masks *masks)
{
  free (masks->where);
  free (masks->scratch);
  free (masks->columns);
}

static bool
is_before (line_index entry, line_index column)
{
  return (uint32_t) entry < (uint32_t) column;
}

/* Return the first entry that is at least COLUMN in the list of rare ID.  */
static const line_index *
seek_column (struct masks *masks, line_id id, line_index column)
{
  const line_index *entry = masks->columns + masks->where[id];
  while (entry[-1] >= column)
    entry--;
  while (is_before (*entry, column))
    entry++;
  masks->where[id] = (int32_t) (entry - masks->columns);
  return entry;
}

void
advance_by_id (struct masks *masks, line_id id, struct range window,
               const struct block *row, struct block *next)
{
  const int32_t where = masks->where[id];
  if (where < 0)
    {
      masks->kernels->advance_row (
          next, row,
          masks->stored + (size_t) ~where * masks->blocks + window.start,
          range_length (window));
      return;
    }

  const line_index *first = seek_column (masks, id, window.start * BLOCK_BITS);
  const line_index *end = first;
  uint64_t *words = (uint64_t *) masks->scratch;
  for (; is_before (*end, window.end * BLOCK_BITS); end++)
    words[word_of (*end)] |= bit_of (*end);

  /* Nothing changes before the first match.  */
  const line_index start = next != row   ? window.start
                           : first < end ? *first / BLOCK_BITS
                                         : window.end;
  const line_index skipped = start - window.start;
  masks->kernels->advance_row (next + skipped, row + skipped,
                               masks->scratch + start, window.end - start);
  while (first < end)
    words[word_of (*first++)] = 0;
}
