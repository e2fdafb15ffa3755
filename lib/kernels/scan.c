#include <config.h>

#include "kernels/scan.h"

#include "support/flags.h"

enum
{
  /* A chunk is still in the cache when its newlines are counted.  */
  CHUNK_BYTES = 16 << 10,

  /* Counting through this much takes as long as finding one newline.  */
  LEAP_BYTES = 512,

  SAMPLES = 64,
  SAMPLE_BYTES = 1024
};

/* Return how many of the eight BYTES are newlines.  Adding to the low bits of
   a byte carries into its top one unless they are all zero.  */
static int64_t
newlines_in_word (const char *bytes)
{
  const uint64_t word = word_at (bytes) ^ EACH_BYTE ('\n');
  const uint64_t others
      = ((word & EACH_BYTE (0x7f)) + EACH_BYTE (0x7f)) | word;
  return count_flags (~others >> 7 & EACH_BYTE (1));
}

/* Return the offset just after the COUNTth newline before offset AT of BYTES,
   or else 0.  */
static size_t
after_newline (const char *bytes, size_t at, int64_t count)
{
  for (int64_t passed;
       at >= sizeof (uint64_t)
       && (passed = newlines_in_word (bytes + at - sizeof (uint64_t))) < count;
       at -= sizeof (uint64_t))
    count -= passed;
  while (at > 0 && (count -= bytes[at - 1] == '\n') > 0)
    at--;
  return at;
}

size_t
start_of_line (const char *bytes, size_t at)
{
  return after_newline (bytes, at, 1);
}

size_t
lines_back (const char *bytes, size_t at, int64_t count)
{
  return count > 0 && at > 0 ? after_newline (bytes, at - 1, count) : at;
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
  for (int64_t passed; count > 1 && rest.size >= sizeof (uint64_t)
                       && (passed = newlines_in_word (rest.bytes)) < count;
       rest = skip_bytes (rest, sizeof (uint64_t)))
    count -= passed;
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
