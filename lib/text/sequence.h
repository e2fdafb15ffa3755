/* One side of a comparison: lines of text, or a caller's own items.  The
   engine calls both "lines".  */

#ifndef MYDIFF_TEXT_SEQUENCE_H
#define MYDIFF_TEXT_SEQUENCE_H

#include "kernels/lines.h"
#include "support/flags.h"
#include "support/pool.h"

struct item_type
{
  size_t size;
  bool (*equal) (const void *a, const void *b, void *context);
  uint64_t (*hash) (const void *item, void *context); /* May be null.  */
  void *context;
};

struct sequence
{
  struct lines lines;           /* Items use only BYTES and COUNT.  */
  const struct item_type *type; /* Null for text.  */

  /* A flag for each line that the edit script deletes or inserts.  */
  bool *changed;
};

/* Return the address of item LINE of SEQUENCE, which is not text.  */
static inline const void *
item_at (const struct sequence *sequence, line_index line)
{
  return sequence->lines.bytes + (size_t) line * sequence->type->size;
}

/* Return true if line I of A equals line J of B.  */
static ALWAYS_INLINE bool
same_line (const struct sequence *a, line_index i, const struct sequence *b,
           line_index j)
{
  if (a->type)
    return a->type->equal (item_at (a, i), item_at (b, j), a->type->context);
  const struct text x = line_text (&a->lines, i);
  const struct text y = line_text (&b->lines, j);
  return x.size == y.size && same_bytes (x.bytes, y.bytes, x.size);
}

/* Return how many lines of OLD and NEW are equal from AT on, up to MOST,
   which both have.  */
line_index snake_length (const struct kernels *kernels,
                         const struct sequence *old,
                         const struct sequence *new, struct point at,
                         line_index most);

/* Return the part of SEQUENCE in RANGE, sharing its storage.  */
static inline struct sequence
subsequence (struct sequence sequence, struct range range)
{
  if (sequence.type)
    sequence.lines.bytes = item_at (&sequence, range.start);
  else
    sequence.lines.starts += range.start;
  sequence.lines.count = range_length (range);
  sequence.changed += range.start;
  return sequence;
}

/* Return the first line from FROM on that SEQUENCE marks as changed, or the
   number of lines if there is none.  */
static inline line_index
next_changed (const struct sequence *sequence, line_index from)
{
  return next_flag (sequence->changed, true, from, sequence->lines.count);
}

/* Likewise for the first unchanged line.  */
static inline line_index
next_unchanged (const struct sequence *sequence, line_index from)
{
  return next_flag (sequence->changed, false, from, sequence->lines.count);
}

/* Return true if BLOCK of SEQUENCE can slide up a line.  */
static inline bool
can_rise (const struct sequence *sequence, struct range block)
{
  return block.start > 0
         && same_line (sequence, block.start - 1, sequence, block.end - 1);
}

/* Likewise down.  */
static inline bool
can_fall (const struct sequence *sequence, struct range block)
{
  return block.end < sequence->lines.count
         && same_line (sequence, block.start, sequence, block.end);
}

#endif
