/* The kernels in plain C: the definition that the vector ones must meet.  */

#include <config.h>

#include "kernels/loops.h"

/* The place of set bit N of MARKS is the number of places with at most N set
   bits up to them.  */
#define IS_BEFORE(marks, n, i)                                                \
 (__builtin_popcount ((marks) & ((2 << (i)) - 1)) <= (n))
#define PLACE(m, n)                                                           \
 (IS_BEFORE (m, n, 0) + IS_BEFORE (m, n, 1) + IS_BEFORE (m, n, 2)             \
  + IS_BEFORE (m, n, 3) + IS_BEFORE (m, n, 4) + IS_BEFORE (m, n, 5)           \
  + IS_BEFORE (m, n, 6))
#define ORDER(m)                                                              \
 {                                                                            \
  PLACE (m, 0), PLACE (m, 1), PLACE (m, 2), PLACE (m, 3), PLACE (m, 4),       \
      PLACE (m, 5), PLACE (m, 6), 7                                           \
 }
#define ORDERS_4(m)                                                           \
 ORDER (4 * (m)), ORDER (4 * (m) + 1), ORDER (4 * (m) + 2), ORDER (4 * (m) + 3)
#define ORDERS_16(m)                                                          \
 ORDERS_4 (4 * (m)), ORDERS_4 (4 * (m) + 1), ORDERS_4 (4 * (m) + 2),          \
     ORDERS_4 (4 * (m) + 3)
#define ORDERS_64(m)                                                          \
 ORDERS_16 (4 * (m)), ORDERS_16 (4 * (m) + 1), ORDERS_16 (4 * (m) + 2),       \
     ORDERS_16 (4 * (m) + 3)

const uint8_t packing_orders[UINT8_MAX + 1][8]
    = { ORDERS_64 (0), ORDERS_64 (1), ORDERS_64 (2), ORDERS_64 (3) };

size_t
plain_count_newlines (struct text text)
{
  size_t count = 0;
  for (size_t i = 0; i < text.size; i++)
    count += text.bytes[i] == '\n';
  return count;
}

size_t
plain_find_line_ends (struct text text, size_t base, size_t *ends)
{
  size_t count = 0;
  for (size_t at = 0; at < text.size;)
    {
      const char *newline = memchr (text.bytes + at, '\n', text.size - at);
      if (!newline)
        break;
      at = newline + 1 - text.bytes;
      ends[count++] = base + at;
    }
  return count;
}

size_t
plain_common_prefix (const char *a, const char *b, size_t size)
{
  enum
  {
    WORD = sizeof (uint64_t)
  };
  size_t same = 0;
  while (size - same >= WORD && memcmp (a + same, b + same, WORD) == 0)
    same += WORD;
  while (same < size && a[same] == b[same])
    same++;
  return same;
}

void
plain_find_bytes (struct text text, struct byte_range range, uint64_t *bits)
{
  for (size_t at = 0; at < text.size; at += STRIDE)
    {
      uint64_t word = 0;
      for (size_t i = 0; i < min_size (text.size - at, STRIDE); i++)
        word |= (uint64_t) ((uint8_t) (text.bytes[at + i] - range.first)
                            <= range.last - range.first)
                << i;
      *bits++ = word;
    }
}

char *
plain_copy_marked (char *to, struct text text, const uint64_t *bits)
{
  for (size_t i = 0; i < text.size; i++)
    {
      *to = text.bytes[i];
      to += bits[i / STRIDE] >> i % STRIDE & 1;
    }
  return to;
}

static line_index
plain_count_equal_pairs (const struct lines *old, const struct lines *new,
                         const struct point *pairs, line_index count)
{
  for (line_index i = 0; i < count; i++)
    {
      const struct text a = line_text (old, pairs[i].old);
      const struct text b = line_text (new, pairs[i].new);
      if (a.size != b.size || memcmp (a.bytes, b.bytes, a.size) != 0)
        return i;
    }
  return count;
}

bool
plain_advance_row (struct block *row, const struct block *matches,
                   size_t count)
{
  uint64_t carry = 0;
  for (size_t block = 0; block < count; block++)
    for (int i = 0; i < BLOCK_WORDS; i++)
      {
        const uint64_t bits = row[block].words[i];
        const uint64_t matched = bits & matches[block].words[i];
        const uint64_t sum = bits + matched + carry;
        carry = (matched | (bits & ~sum)) >> 63;
        row[block].words[i] = sum | (bits ^ matched);
      }
  return carry;
}

const struct kernels plain_kernels = { "plain",
                                       plain_count_newlines,
                                       plain_find_line_ends,
                                       plain_common_prefix,
                                       plain_find_bytes,
                                       plain_copy_marked,

                                       plain_count_equal_pairs,
                                       count_ones,
                                       plain_advance_row };

const struct kernels *
ranked_kernels (int rank)
{
  const struct kernels *kernels = vector_kernels (rank);
  if (!kernels && (rank == 0 || vector_kernels (rank - 1)))
    return &plain_kernels;
  return kernels;
}

#if !(defined __x86_64__ || defined __i386__ || defined __AARCH64EL__)
const struct kernels *
vector_kernels (int rank)
{
  (void) rank;
  return NULL;
}
#endif
