#include <config.h>

#include "kernels/scan.h"

enum
{
  /* A chunk is still in the cache when its newlines are counted.  */
  CHUNK_BYTES = 16 << 10,

  /* Counting through this much takes as long as finding one newline.  */
  LEAP_BYTES = 512,

  SAMPLES = 64,
  SAMPLE_BYTES = 1024
};

/* A byte that is zero borrows from its top bit.  */
static bool
has_newline (uint64_t word)
{
  word ^= EACH_BYTE ('\n');
  return ((word - EACH_BYTE (1)) & ~word & EACH_BYTE (0x80)) != 0;
}

size_t
start_of_line (const char *bytes, size_t at)
{
  while (at >= sizeof (uint64_t)
         && !has_newline (word_at (bytes + at - sizeof (uint64_t))))
    at -= sizeof (uint64_t);
  while (at > 0 && bytes[at - 1] != '\n')
    at--;
  return at;
}

size_t
lines_back (const char *bytes, size_t at, int64_t count)
{
  for (; count > 0 && at > 0; count--)
    at = start_of_line (bytes, at - 1);
  return at;
}

struct text
leading_lines (const struct kernels *kernels, struct text text, int64_t count)
{
  struct text rest = text;
  while (count > 1 && rest.size >= LEAP_BYTES)
    {
      const int64_t passed = (int64_t) kernels->count_newlines (
          (struct text){ rest.bytes, LEAP_BYTES });
      if (passed >= count)
        break;
      count -= passed;
      rest = skip_bytes (rest, LEAP_BYTES);
    }
  for (; count > 0 && rest.size > 0; count--)
    rest = skip_bytes (rest, first_line (rest).size);
  return text_between (text.bytes, rest.bytes);
}

size_t
sample_newlines (const struct kernels *kernels, struct text text)
{
  const size_t spacing = text.size / SAMPLES;
  if (spacing <= SAMPLE_BYTES)
    return kernels->count_newlines (text);
  uint64_t sampled = 0;
  for (size_t i = 0; i < SAMPLES; i++)
    sampled += kernels->count_newlines (
        (struct text){ text.bytes + i * spacing, SAMPLE_BYTES });
  return (size_t) (sampled * spacing / SAMPLE_BYTES);
}

size_t
measure_prefix (const struct kernels *kernels, struct text a, struct text b,
                int64_t *newlines)
{
  const size_t limit = min_size (a.size, b.size);
  size_t length = 0;
  for (size_t same = CHUNK_BYTES; same == CHUNK_BYTES; length += same)
    {
      same = kernels->common_prefix (a.bytes + length, b.bytes + length,
                                     min_size (CHUNK_BYTES, limit - length));
      *newlines += (int64_t) kernels->count_newlines (
          (struct text){ a.bytes + length, same });
    }
  return length;
}
