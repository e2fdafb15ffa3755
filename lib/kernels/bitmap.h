/* Text is searched a chunk at a time, with a bit for each byte.  */

#ifndef MYDIFF_KERNELS_BITMAP_H
#define MYDIFF_KERNELS_BITMAP_H

#include "kernels/kernels.h"

/* A chunk and its bits stay in the nearest cache, and fit on any stack.  */
enum
{
  BITMAP_WORDS = 64,
  BITMAP_BYTES = BITMAP_WORDS * STRIDE
};

/* Return as much of the start of TEXT as one bitmap covers.  */
static inline struct text
first_chunk (struct text text)
{
  return (struct text){ text.bytes, min_size (text.size, BITMAP_BYTES) };
}

/* Return the number of words in the bitmap of CHUNK.  */
static inline size_t
words_for (struct text chunk)
{
  return (chunk.size + STRIDE - 1) / STRIDE;
}

/* Return word INDEX of BITS, with each bit standing for the next byte.  */
static inline uint64_t
bits_ahead (const uint64_t *bits, size_t index)
{
  return bits[index] >> 1 | bits[index + 1] << (STRIDE - 1);
}

#endif
