#include <config.h>

#include "search/matches.h"

#include <string.h>

#include "support/allocate.h"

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
store_masks (struct matches *matches, const struct frequent *frequent)
{
  const size_t blocks = (size_t) (frequent->count + 1) * matches->blocks;
  matches->scratch = allocate_aligned (blocks, sizeof (struct block));
  if (!matches->scratch)
    return false;
  memset (matches->scratch, 0, blocks * sizeof (struct block));
  matches->stored = matches->scratch + matches->blocks;
  for (int32_t i = 0; i < frequent->count; i++)
    {
      int32_t *where = &matches->where[frequent->ids[i]];
      uint64_t *mask
          = (uint64_t *) (matches->stored + (size_t) i * matches->blocks);
      for (const line_index *entry = matches->columns + *where;
           *entry != SENTINEL; entry++)
        mask[word_of (*entry)] |= bit_of (*entry);
      *where = ~i;
    }
  return true;
}

bool
index_matches (struct matches *matches, const struct kernels *kernels,
               const line_id *ids, line_index count, line_id id_count)
{
  const size_t entries = (size_t) count + id_count + 1;
  int32_t *where = allocate_zeroed (id_count, sizeof *where);
  line_index *columns = allocate (entries, sizeof *columns);
  *matches = (struct matches){ .kernels = kernels,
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
  return store_masks (matches, &frequent);
}

void
free_matches (struct matches *matches)
{
  free (matches->where);
  free (matches->scratch);
  free (matches->columns);
}

static bool
is_before (line_index entry, line_index column)
{
  return (uint32_t) entry < (uint32_t) column;
}

/* Return the first entry that is at least COLUMN in the list of rare ID.  */
static const line_index *
seek_column (struct matches *matches, line_id id, line_index column)
{
  const line_index *entry = matches->columns + matches->where[id];
  while (entry[-1] >= column)
    entry--;
  while (is_before (*entry, column))
    entry++;
  matches->where[id] = (int32_t) (entry - matches->columns);
  return entry;
}

/* Advance the COUNT WORDS of a row by a line that matches just COLUMN.  The
   next step up moves back to there, and nothing else changes.  */
static void
pull_step_back (uint64_t *words, uint32_t count, line_index column)
{
  uint64_t *word = words + word_of (column);
  const uint64_t matched = *word & bit_of (column);
  const uint64_t sum = *word + matched;
  *word = sum | (*word ^ matched);
  if (sum >= matched)
    return;
  while (++word < words + count && *word == UINT64_MAX)
    continue;
  if (word < words + count)
    *word |= *word + 1;
}

/* Advance the blocks of ROW in WINDOW to NEXT by a line that matches the
   listed columns from FIRST on.  */
static void
advance_by_list (struct matches *matches, const line_index *first,
                 struct range window, const struct block *row,
                 struct block *next)
{
  uint64_t *words = (uint64_t *) matches->scratch;
  const line_index *end = first;
  for (; is_before (*end, window.end * BLOCK_BITS); end++)
    words[word_of (*end)] |= bit_of (*end);
  matches->kernels->advance_row (next, row, matches->scratch + window.start,
                                 range_length (window));
  while (first < end)
    words[word_of (*first++)] = 0;
}

/* Likewise within ROW, where nothing changes before the first match.  */
static void
advance_in_place (struct matches *matches, const line_index *first,
                  struct range window, struct block *row)
{
  const line_index limit = window.end * BLOCK_BITS;
  if (!is_before (first[0], limit))
    return;
  const struct range rest = { *first / BLOCK_BITS, window.end };
  row += rest.start - window.start;
  if (is_before (first[1], limit))
    advance_by_list (matches, first, rest, row, row);
  else
    pull_step_back ((uint64_t *) row, range_length (rest) * BLOCK_WORDS,
                    *first % BLOCK_BITS);
}

void
advance_by_id (struct matches *matches, line_id id, struct range window,
               const struct block *row, struct block *next)
{
  const int32_t where = matches->where[id];
  if (where < 0)
    {
      matches->kernels->advance_row (
          next, row,
          matches->stored + (size_t) ~where * matches->blocks + window.start,
          range_length (window));
      return;
    }
  const line_index *first
      = seek_column (matches, id, window.start * BLOCK_BITS);
  if (next == row)
    advance_in_place (matches, first, window, next);
  else
    advance_by_list (matches, first, window, row, next);
}
