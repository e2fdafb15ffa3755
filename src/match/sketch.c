#include <config.h>

#include "match/sketch.h"

#include "xalloc.h"

/* More triples than this would only fill the sketch.  */
enum
{
  SKETCHED_BYTES = SKETCH_BITS
};

static void
add_triple (struct sketch *sketch, uint32_t triple)
{
  const uint32_t bit
      = (triple << 8) * UINT32_C (0x9e3779b1) >> (32 - LOG2_SKETCH_BITS);
  uint64_t *word = &sketch->words[bit / 64];
  sketch->size += !(*word >> bit % 64 & 1);
  *word |= UINT64_C (1) << bit % 64;
}

/* Store the bytes of TEXT other than white space in KEPT, and return their
   number.  No branch depends on a byte.  */
static size_t
drop_space (struct text text, uint8_t kept[SKETCHED_BYTES])
{
  size_t count = 0;
  for (size_t i = 0; i < text.size && count < SKETCHED_BYTES; i++)
    {
      const uint8_t c = kept[count] = text.bytes[i];
      count += (c != ' ') & ((uint8_t) (c - '\t') > '\r' - '\t');
    }
  return count;
}

/* White space is left out, or equal indentation would pass for likeness.  */
void
sketch_line (struct sketch *sketch, struct keying keying, struct text line,
             struct sink *scratch)
{
  line = keys_of (
      keying,
      (struct text){ line.bytes, min_size (line.size, SKETCHED_BYTES) },
      scratch);
  if (scratch->failed)
    xalloc_die ();
  *sketch = (struct sketch){ .size = 0 };
  uint32_t triple = 0;
  uint8_t kept[SKETCHED_BYTES];
  const size_t count = drop_space (line, kept);
  for (size_t i = 0; i < count; i++)
    add_triple (sketch, triple = triple << 8 | kept[i]);
  add_triple (sketch, triple << 8);
  add_triple (sketch, triple << 16);
}

int
resemblance (const struct kernels *kernels, const struct sketch *a,
             const struct sketch *b)
{
  struct block shared[SKETCH_BITS / BLOCK_BITS];
  for (int i = 0; i < SKETCH_BITS / 64; i++)
    shared[i / BLOCK_WORDS].words[i % BLOCK_WORDS] = a->words[i] & b->words[i];
  return 200 * kernels->count_ones (shared, SKETCH_BITS) / (a->size + b->size);
}
