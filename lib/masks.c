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

/* Around each list of columns.  A list's last sentinel cannot serve as the
   next one's first, but empty lists can all be the same.  */
enum
{
  BEFORE_ALL = -1,
  AFTER_ALL = INT32_MAX,
  EMPTY_LIST = 1
};

struct layout
{
  size_t stored_masks, list_entries;
};

/* Turn the count of each id in WHERE into its place: for a rare id, the end
   of its list.  */
static struct layout
lay_out (int32_t *where, line_id id_count, line_index columns)
{
  struct layout layout = { 0, EMPTY_LIST + 1 };
  for (line_id id = 0; id < id_count; id++)
    if (where[id] > columns / FREQUENT_SPACING + 3)
      where[id] = ~(int32_t) layout.stored_masks++;
    else if (where[id] == 0)
      where[id] = EMPTY_LIST;
    else
      {
        layout.list_entries += where[id] + 2;
        where[id] = (int32_t) (layout.list_entries - 1);
      }
  return layout;
}

static void
fill_masks (struct masks *masks, const line_id *ids, line_index count,
            line_id id_count)
{
  masks->columns[EMPTY_LIST - 1] = BEFORE_ALL;
  masks->columns[EMPTY_LIST] = AFTER_ALL;
  for (line_id id = 0; id < id_count; id++)
    if (masks->where[id] > EMPTY_LIST)
      masks->columns[masks->where[id]] = AFTER_ALL;

  for (line_index column = count - 1; column >= 0; column--)
    {
      int32_t *where = &masks->where[ids[column]];
      if (*where < 0)
        {
          uint64_t *mask = (uint64_t *) (masks->stored
                                         + (size_t) ~*where * masks->blocks);
          mask[word_of (column)] |= bit_of (column);
        }
      else
        {
          masks->columns[--*where] = column;
          masks->columns[*where - 1] = BEFORE_ALL;
        }
    }
}

bool
build_masks (struct masks *masks, const struct kernels *kernels,
             const line_id *ids, line_index count, line_id id_count)
{
  *masks = (struct masks){ .kernels = kernels,
                           .blocks = blocks_for (count),
                           .where = allocate_zeroed (id_count,
                                                     sizeof *masks->where) };
  if (!masks->where)
    return false;
  for (line_index column = 0; column < count; column++)
    masks->where[ids[column]]++;

  const struct layout layout = lay_out (masks->where, id_count, count);
  if (layout.list_entries > INT32_MAX)
    return false;
  const size_t blocks = (layout.stored_masks + 1) * masks->blocks;
  masks->scratch = allocate_aligned (blocks, sizeof (struct block));
  masks->columns = allocate (layout.list_entries, sizeof *masks->columns);
  if (!masks->scratch || !masks->columns)
    return false;
  memset (masks->scratch, 0, blocks * sizeof (struct block));
  masks->stored = masks->scratch + masks->blocks;
  fill_masks (masks, ids, count, id_count);
  return true;
}

void
free_masks (struct masks *masks)
{
  free (masks->where);
  free (masks->scratch);
  free (masks->columns);
}

/* Return the first entry that is at least COLUMN in the list of rare ID.  */
static const line_index *
seek_column (struct masks *masks, line_id id, line_index column)
{
  const line_index *entry = masks->columns + masks->where[id];
  while (entry[-1] >= column)
    entry--;
  while (*entry < column)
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
  for (; *end < window.end * BLOCK_BITS; end++)
    words[word_of (*end)] |= bit_of (*end);

  /* Nothing changes before the first match.  */
  const line_index start = next == row
                               ? min_index (*first / BLOCK_BITS, window.end)
                               : window.start;
  const line_index skipped = start - window.start;
  masks->kernels->advance_row (next + skipped, row + skipped,
                               masks->scratch + start, window.end - start);
  while (first < end)
    words[word_of (*first++)] = 0;
}
