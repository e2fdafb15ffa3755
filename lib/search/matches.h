/* For each id, the columns that hold it, as a row of bits: its mask.  Most
   masks are nearly all zeros, so a row is changed only where they are not.  */

#ifndef MYDIFF_SEARCH_MATCHES_H
#define MYDIFF_SEARCH_MATCHES_H

#include "kernels/kernels.h"

struct mask
{
  /* A dense mask is stored from its first block that is not zero to its last.
     For a sparse one this is empty, and its words are listed.  */
  struct range blocks;

  /* The index of that first block, or of the listed word last used.  */
  uint32_t at;
};

struct matches
{
  const struct kernels *kernels;
  line_index blocks; /* The length of a row.  */

  struct mask *masks; /* By id.  */
  struct block *stored;

  /* The words that are not zero, and their places in a row.  Each id has a
     rising list, between sentinels.  */
  uint64_t *words;
  line_index *places;
};

/* Index the COUNT columns IDS, whose ids are below ID_COUNT.  Return false if
   memory runs out.  Call free_matches in either case.  */
bool index_matches (struct matches *matches, const struct kernels *kernels,
                    const line_id *ids, line_index count, line_id id_count);

/* Release what MATCHES holds.  */
void free_matches (struct matches *matches);

/* The part of a row that is computed.  */
struct row_window
{
  struct range range;
  struct block *blocks; /* The first in RANGE.  */
  line_index steps_end; /* No block from this one on has a step.  */
};

/* Advance WINDOW by a line with ID.  Return about how many blocks take as
   long.  */
line_index advance_by_id (struct matches *matches, line_id id,
                          struct row_window *window);

/* Return how many blocks a row of COLUMNS takes.  */
static inline line_index
blocks_for (line_index columns)
{
  return (columns + BLOCK_BITS - 1) / BLOCK_BITS;
}

/* Return the index of the word for COLUMN among the words of a row.  */
static inline line_index
word_of (line_index column)
{
  return (line_index) ((uint32_t) column / 64);
}

/* Return the bit for COLUMN within its word.  */
static inline uint64_t
bit_of (line_index column)
{
  return UINT64_C (1) << (uint32_t) column % 64;
}

/* Return true if the length steps up at COLUMN of ROW.  */
static inline bool
steps_up (const struct block *row, line_index column)
{
  return !(((const uint64_t *) row)[word_of (column)] & bit_of (column));
}

#endif
