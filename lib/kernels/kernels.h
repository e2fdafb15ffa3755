/* The inner loops, once for each instruction set.  All versions of a kernel
   give the same result, and none reads outside the text it is given.  */

#ifndef MYDIFF_KERNELS_KERNELS_H
#define MYDIFF_KERNELS_KERNELS_H

#include "support/types.h"

enum
{
  STRIDE = 64, /* The bytes that a kernel takes at once.  */
  BLOCK_WORDS = 8,
  BLOCK_BITS = 64 * BLOCK_WORDS
};

/* The unit of bit-parallel work, whatever the width of the processor's
   vectors, so that costs and results are the same everywhere.  */
struct block
{
  _Alignas(64) uint64_t words[BLOCK_WORDS];
};

/* find_line_ends may scribble on this many entries after its results.  */
enum
{
  LINE_ENDS_SLACK = 4
};

struct byte_range
{
  uint8_t first, last;
};

struct kernels
{
  const char *name;

  /* Return the number of newlines in TEXT.  */
  size_t (*count_newlines) (struct text text);

  /* Store in ENDS the offset just past each newline in TEXT, plus BASE,
     and return their number.  */
  size_t (*find_line_ends) (struct text text, size_t base, size_t *ends);

  /* Return the length of the common prefix of the SIZE bytes at A and B.  */
  size_t (*common_prefix) (const char *a, const char *b, size_t size);

  /* Store in BITS a bit for each byte of TEXT, set if it is in RANGE.  The
     rest of the last word is zero.  */
  void (*find_bytes) (struct text text, struct byte_range range,
                      uint64_t *bits);

  /* Copy to TO the bytes of TEXT whose BITS are set, and return their end.  TO
     has room for all of TEXT, and may be its start or before it.  */
  char *(*copy_marked) (char *to, struct text text, const uint64_t *bits);

  /* Return how many of the COUNT PAIRS, lines of OLD and NEW, come before
     the first whose lines differ.  */
  line_index (*count_equal_pairs) (const struct lines *old,
                                   const struct lines *new,
                                   const struct point *pairs,
                                   line_index count);

  /* Return the number of ones among the first COUNT bits of ROW.  */
  line_index (*count_ones) (const struct block *row, line_index count);

  /* Set ROW to (ROW + (ROW & MATCHES)) | (ROW & ~MATCHES), each being one
     number of COUNT blocks.  Return true if the sum carries out of it.  */
  bool (*advance_row) (struct block *row, const struct block *matches,
                       size_t count);
};

/* Start loading the memory DISTANCE after BYTES, if there is any.  */
static ALWAYS_INLINE void
prefetch_at (const char *bytes, size_t distance)
{
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): it may point nowhere.  */
  __builtin_prefetch ((const void *) ((uintptr_t) bytes + distance));
}

/* Start loading the memory well ahead of a scan that advances by up to STRIDES
   at a time.  The processor's own prefetching stops at the end of each
   page.  */
static ALWAYS_INLINE void
prefetch_ahead (const char *bytes, size_t strides)
{
  enum
  {
    DISTANCE = 2048
  };
  for (size_t i = 0; i < strides; i++)
    prefetch_at (bytes, DISTANCE + i * STRIDE);
}

extern const struct kernels plain_kernels;

/* Return the kernels that this processor runs: the fastest for RANK 0, then
   slower ones down to plain_kernels, then null.  */
const struct kernels *ranked_kernels (int rank);

/* Return the same as ranked_kernels, but never the plain kernels.  */
const struct kernels *vector_kernels (int rank);

/* The plain twins, which also finish what is too short for a vector.  */
size_t plain_count_newlines (struct text text);
size_t plain_find_line_ends (struct text text, size_t base, size_t *ends);
size_t plain_common_prefix (const char *a, const char *b, size_t size);
void plain_find_bytes (struct text text, struct byte_range range,
                       uint64_t *bits);
char *plain_copy_marked (char *to, struct text text, const uint64_t *bits);
bool plain_advance_row (struct block *row, const struct block *matches,
                        size_t count);

#endif
