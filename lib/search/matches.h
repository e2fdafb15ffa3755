/* For each id, the columns that hold it, as a row of bits: its mask.  */

#ifndef MYDIFF_SEARCH_MATCHES_H
#define MYDIFF_SEARCH_MATCHES_H

#include "kernels/kernels.h"

struct matches
{
  const struct kernels *kernels;
  line_index blocks; /* The length of a mask.  */

  /* By id.  A frequent id has ~N here for the Nth mask in STORED.  A rare
     one has an index into its list in COLUMNS, near the last column used.  */
  int32_t *where;
  struct block *stored;
  line_index *columns;   /* Rising lists, each between sentinels.  */
  struct block *scratch; /* All zero between uses.  */
};

/* Index the COUNT columns IDS, whose ids are below ID_COUNT.  Return false if
   memory runs out.  Call free_matches in either case.  */
bool index_matches (struct matches *matches, const struct kernels *kernels,
                    const line_id *ids, line_index count, line_id id_count);

/* Release what MATCHES holds.  */
void free_matches (struct matches *matches);

/* Advance ROW to NEXT by a line with ID.  Both hold just the blocks in
   WINDOW, and NEXT may be ROW.  */
void advance_by_id (struct matches *matches, line_id id, struct range window,
                    const struct block *row, struct block *next);

/* Return how many blocks a row of COLUMNS takes.  */
static inline line_index
blocks_for (line_index columns)
{
  return (columns + BLOCK_BITS - 1) / BLOCK_BITS;
}

/* Return the index of the word for COLUMN among the words of a row.  */
static inline uint32_t
word_of (line_index column)
{
  return (uint32_t) column / 64;
}

/* Return the bit for COLUMN within its word.  */
static inline uint64_t
bit_of (line_index column)
{
  return UINT64_C (1) << (uint32_t) column % 64;
}

#endif
