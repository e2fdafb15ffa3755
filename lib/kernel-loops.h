/* The loops of the byte kernels.  An instruction set supplies only a way to
   compare 64 bytes, which is inlined here.  */

#ifndef MYDIFF_KERNEL_LOOPS_H
#define MYDIFF_KERNEL_LOOPS_H

#include "kernels.h"

enum
{
  STRIDE = 64
};

/* Return a bit for each of STRIDE bytes, set where A and B are equal.  */
typedef uint64_t equal_bits_function (const char *a, const char *b);

#define EIGHT_TIMES(text) text text text text text text text text
#define ALL_NEWLINES EIGHT_TIMES (EIGHT_TIMES ("\n"))

static ALWAYS_INLINE struct text
text_from (struct text text, size_t at)
{
  return (struct text){ text.bytes + at, text.size - at };
}

static ALWAYS_INLINE size_t
count_newlines_by (equal_bits_function *equal_bits, struct text text)
{
  size_t count = 0;
  size_t at = 0;
  for (; text.size - at >= STRIDE; at += STRIDE)
    count += __builtin_popcountll (equal_bits (text.bytes + at, ALL_NEWLINES));
  return count + plain_count_newlines (text_from (text, at));
}

static ALWAYS_INLINE size_t
find_line_ends_by (equal_bits_function *equal_bits, struct text text,
                   size_t base, size_t *ends)
{
  const uint64_t last_bit = UINT64_C (1) << (STRIDE - 1);
  size_t count = 0;
  size_t at = 0;
  for (; text.size - at >= STRIDE; at += STRIDE)
    {
      prefetch_ahead (text.bytes + at);
      uint64_t bits = equal_bits (text.bytes + at, ALL_NEWLINES);
      size_t *end = ends + count;
      count += __builtin_popcountll (bits);

      /* Storing a few too many is cheaper than a mispredicted branch.  */
      do
#pragma GCC unroll 4
        for (int i = 0; i < LINE_ENDS_SLACK; i++, bits &= bits - 1)
          *end++ = base + at + 1 + __builtin_ctzll (bits | last_bit);
      while (bits);
    }
  return count
         + plain_find_line_ends (text_from (text, at), base + at,
                                 ends + count);
}

static ALWAYS_INLINE size_t
common_prefix_by (equal_bits_function *equal_bits, const char *a,
                  const char *b, size_t size)
{
  size_t at = 0;
  for (; size - at >= STRIDE; at += STRIDE)
    {
      prefetch_ahead (a + at);
      prefetch_ahead (b + at);
      const uint64_t unequal = ~equal_bits (a + at, b + at);
      if (unequal)
        return at + __builtin_ctzll (unequal);
    }
  return at + plain_common_prefix (a + at, b + at, size - at);
}

/* Define SET_kernels from SET_equal_bits and ADVANCE_ROW, compiling the
   loops with the attributes TARGET.  */
#define DEFINE_KERNELS(set, target, advance_row)                              \
 static target size_t set##_count_newlines (struct text text)                 \
 {                                                                            \
  return count_newlines_by (set##_equal_bits, text);                          \
 }                                                                            \
 static target size_t set##_find_line_ends (struct text text, size_t base,    \
                                            size_t *ends)                     \
 {                                                                            \
  return find_line_ends_by (set##_equal_bits, text, base, ends);              \
 }                                                                            \
 static target size_t set##_common_prefix (const char *a, const char *b,      \
                                           size_t size)                       \
 {                                                                            \
  return common_prefix_by (set##_equal_bits, a, b, size);                     \
 }                                                                            \
 static const struct kernels set##_kernels                                    \
     = { #set, set##_count_newlines, set##_find_line_ends,                    \
         set##_common_prefix, advance_row }

#endif
