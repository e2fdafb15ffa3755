/* The kernels in plain C: the definition that the vector ones must meet.  */

#include <config.h>

#include "kernels/loops.h"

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

static void
plain_hash_lines (const struct lines *lines, struct range range,
                  const struct hash_key *key, uint32_t *hashes)
{
  for (line_index line = range.start; line < range.end; line++)
    *hashes++ = hash_text (line_text (lines, line), key);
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

void
plain_advance_row (struct block *next, const struct block *row,
                   const struct block *matches, size_t count)
{
  uint64_t carry = 0;
  for (size_t block = 0; block < count; block++)
    for (int i = 0; i < BLOCK_WORDS; i++)
      {
        const uint64_t bits = row[block].words[i];
        const uint64_t matched = bits & matches[block].words[i];
        const uint64_t sum = bits + matched + carry;
        carry = (matched | (bits & ~sum)) >> 63;
        next[block].words[i] = sum | (bits ^ matched);
      }
}

const struct kernels plain_kernels = { "plain",
                                       plain_count_newlines,
                                       plain_find_line_ends,
                                       plain_common_prefix,
                                       plain_hash_lines,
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
