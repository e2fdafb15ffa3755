/* The loops of the byte kernels.  An instruction set supplies only the steps
   below, which are inlined here.  */

#ifndef MYDIFF_KERNELS_LOOPS_H
#define MYDIFF_KERNELS_LOOPS_H

#include "kernels/kernels.h"

/* Return a bit for each of STRIDE bytes, set where A and B are equal.  */
typedef uint64_t equal_bits_function (const char *a, const char *b);

/* Likewise, set where the byte at BYTES is in RANGE.  */
typedef uint64_t range_bits_function (const char *bytes,
                                      struct byte_range range);

/* Store eight bytes at TO: first those of WORD whose bits in MARKS are
   set.  */
typedef void pack_word_function (char *to, uint64_t word, uint8_t marks);

/* For each value of MARKS, this table lists the places of the marked bytes, as
   a shuffle instruction needs them.  */
extern const uint8_t packing_orders[UINT8_MAX + 1][8];

/* The pack_word_function for a processor that cannot.  */
static ALWAYS_INLINE void
plain_pack_word (char *to, uint64_t word, uint8_t marks)
{
  char bytes[sizeof word];
  memcpy (bytes, &word, sizeof word);
#pragma GCC unroll 8
  for (size_t i = 0; i < sizeof word; i++)
    {
      *to = bytes[i];
      to += marks >> i & 1;
    }
}

#define EIGHT_TIMES(text) text text text text text text text text
#define ALL_NEWLINES EIGHT_TIMES (EIGHT_TIMES ("\n"))

/* Each function named KERNEL_by does what kernels.h promises of KERNEL, with
   the steps that one instruction set passes in.  */
static ALWAYS_INLINE size_t
count_newlines_by (equal_bits_function *equal_bits, struct text text)
{
  size_t count = 0;
  size_t at = 0;
  for (; text.size - at >= STRIDE; at += STRIDE)
    count += __builtin_popcountll (equal_bits (text.bytes + at, ALL_NEWLINES));
  if (at == 0 || at == text.size)
    return count + plain_count_newlines (skip_bytes (text, at));

  /* The last stride overlaps the one before.  */
  return count
         + __builtin_popcountll (
             equal_bits (end_of (text) - STRIDE, ALL_NEWLINES)
             >> (STRIDE - (text.size - at)));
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
      prefetch_ahead (text.bytes + at, 1);
      uint64_t bits = equal_bits (text.bytes + at, ALL_NEWLINES);
      size_t *end = ends + count;
      count += __builtin_popcountll (bits);

      /* Storing a few line ends too many is cheaper than a mispredicted
         branch.  */
      do
#pragma GCC unroll 4
        for (int i = 0; i < LINE_ENDS_SLACK; i++, bits &= bits - 1)
          *end++ = base + at + 1 + __builtin_ctzll (bits | last_bit);
      while (bits);
    }
  return count
         + plain_find_line_ends (skip_bytes (text, at), base + at,
                                 ends + count);
}

static ALWAYS_INLINE size_t
common_prefix_by (equal_bits_function *equal_bits, const char *a,
                  const char *b, size_t size)
{
  size_t at = 0;
  for (; size - at >= STRIDE; at += STRIDE)
    {
      prefetch_ahead (a + at, 1);
      prefetch_ahead (b + at, 1);
      const uint64_t unequal = ~equal_bits (a + at, b + at);
      if (unequal)
        return at + __builtin_ctzll (unequal);
    }
  return at + plain_common_prefix (a + at, b + at, size - at);
}

static ALWAYS_INLINE void
find_bytes_by (range_bits_function *range_bits, struct text text,
               struct byte_range range, uint64_t *bits)
{
  size_t at = 0;
  for (; text.size - at >= STRIDE; at += STRIDE)
    *bits++ = range_bits (text.bytes + at, range);
  if (at < text.size)
    {
      char last[STRIDE] = { 0 };
      *bits
          = range_bits (memcpy (last, text.bytes + at, text.size - at), range)
            & ~(UINT64_MAX << (text.size - at));
    }
}

static ALWAYS_INLINE char *
copy_marked_by (pack_word_function *pack_word, char *to, struct text text,
                const uint64_t *bits)
{
  for (; text.size >= STRIDE; text = skip_bytes (text, STRIDE))
    {
      uint64_t marks = *bits++;
#pragma GCC unroll 8
      for (size_t i = 0; i < STRIDE; i += sizeof marks, marks >>= 8)
        {
          pack_word (to, word_at (text.bytes + i), (uint8_t) marks);
          to += __builtin_popcount ((uint8_t) marks);
        }
    }
  return plain_copy_marked (to, text, bits);
}

/* Return true if a whole stride lies between LINE and the END of LINES.  */
static ALWAYS_INLINE bool
has_stride_after (const struct lines *lines, line_index line, size_t end)
{
  return __builtin_expect (lines->starts[line + 1] + STRIDE <= end, true);
}

/* Return true if the SIZE bytes at A and B are equal.  The rest of the last
   stride can be read.  */
static ALWAYS_INLINE bool
same_strides_by (equal_bits_function *equal_bits, const char *a, const char *b,
                 size_t size)
{
  for (; size >= STRIDE; a += STRIDE, b += STRIDE, size -= STRIDE)
    if (~equal_bits (a, b))
      return false;
  return (~equal_bits (a, b) & ((UINT64_C (1) << size) - 1)) == 0;
}

static ALWAYS_INLINE line_index
count_equal_pairs_by (equal_bits_function *equal_bits, struct lines old,
                      struct lines new, const struct point *pairs,
                      line_index count)
{
  const size_t old_end = old.starts[old.count];
  const size_t new_end = new.starts[new.count];
  for (line_index i = 0; i < count; i++)
    {
      const struct text a = line_text (&old, pairs[i].old);
      const struct text b = line_text (&new, pairs[i].new);
      if (a.size != b.size)
        return i;
      const bool padded = has_stride_after (&old, pairs[i].old, old_end)
                          && has_stride_after (&new, pairs[i].new, new_end);
      if (padded ? !same_strides_by (equal_bits, a.bytes, b.bytes, a.size)
                 : memcmp (a.bytes, b.bytes, a.size) != 0)
        return i;
    }
  return count;
}

/* Return the number of ones among the first COUNT bits of ROW.  The compiler
   uses an instruction for that where the set has one.  */
static ALWAYS_INLINE line_index
count_ones (const struct block *row, line_index count)
{
  const uint64_t *words = (const uint64_t *) row;
  line_index ones = 0;
  for (; count >= 64; count -= 64)
    ones += __builtin_popcountll (*words++);
  return count > 0 ? ones + __builtin_popcountll (*words << (64 - count))
                   : ones;
}

/* Define SET_kernels from SET_equal_bits, SET_range_bits,
   PACK_WORD and ADVANCE_ROW, compiling the loops with the attributes
   TARGET.  */
#define DEFINE_KERNELS(set, target, pack_word, advance_row)                   \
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
 static target void set##_find_bytes (                                        \
     struct text text, struct byte_range range, uint64_t *bits)               \
 {                                                                            \
  find_bytes_by (set##_range_bits, text, range, bits);                        \
 }                                                                            \
 static target char *set##_copy_marked (char *to, struct text text,           \
                                        const uint64_t *bits)                 \
 {                                                                            \
  return copy_marked_by (pack_word, to, text, bits);                          \
 }                                                                            \
 static target line_index set##_count_equal_pairs (                           \
     const struct lines *old, const struct lines *new,                        \
     const struct point *pairs, line_index count)                             \
 {                                                                            \
  return count_equal_pairs_by (set##_equal_bits, *old, *new, pairs, count);   \
 }                                                                            \
 static target line_index set##_count_ones (const struct block *row,          \
                                            line_index count)                 \
 {                                                                            \
  return count_ones (row, count);                                             \
 }                                                                            \
 static const struct kernels set##_kernels = { #set,                          \
                                               set##_count_newlines,          \
                                               set##_find_line_ends,          \
                                               set##_common_prefix,           \
                                               set##_find_bytes,              \
                                               set##_copy_marked,             \
                                                                              \
                                               set##_count_equal_pairs,       \
                                               set##_count_ones,              \
                                               advance_row }

#endif
