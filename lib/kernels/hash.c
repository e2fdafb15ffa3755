#include <config.h>

#include "kernels/hash.h"

#include <string.h>
#include <time.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t
fresh_seed (void)
{
  struct timespec now = { 0 };
  clock_gettime (CLOCK_MONOTONIC, &now);
  return XXH3_64bits_withSeed (&now.tv_nsec, sizeof now.tv_nsec,
                               (uintptr_t) &now);
}

void
derive_key (uint64_t seed, struct hash_key *key)
{
  for (uint64_t at = 0; at < KEYED_BYTES; at += sizeof at)
    {
      const uint64_t word = XXH3_64bits_withSeed (&at, sizeof at, seed);
      memcpy (key->bytes + at, &word, sizeof word);
    }
}

/* Return the sum of products for the stride that TEXT is or starts with.  */
static uint64_t
sum_stride (struct text text, const char *key)
{
  enum
  {
    WORDS = STRIDE / sizeof (uint32_t)
  };
  uint32_t words[WORDS] = { 0 };
  uint32_t keys[WORDS];
  memcpy (words, text.bytes, min_size (text.size, STRIDE));
  memcpy (keys, key, STRIDE);
  uint64_t sum = 0;
  for (int i = 0; i < WORDS; i += 2)
    sum += (uint64_t) (words[i] + keys[i]) * (words[i + 1] + keys[i + 1]);
  return sum;
}

uint32_t
hash_text (struct text line, const struct hash_key *key)
{
  if (line.size > KEYED_BYTES)
    return (uint32_t) XXH3_64bits_withSeed (line.bytes, line.size,
                                            word_at (key->bytes));
  uint64_t sum = 0;
  size_t at = 0;
  do
    sum += sum_stride (skip_bytes (line, at), key->bytes + at);
  while ((at += STRIDE) < line.size);
  return hash_of_sum (sum);
}
