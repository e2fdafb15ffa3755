#include <config.h>

#include "format/machine/sha1-x86.h"

#if defined USE_EXTENSIONS && defined HAVE_SYS_PLATFORM_X86_H

# include <immintrin.h>
# include <sys/platform/x86.h>

# include "support/thresholds.h"

# define FOR_SHA __attribute__ ((target ("sha,sse4.1")))

/* The names A to E and W are those of FIPS 180-4.  A vector holds four words,
   the first in its highest lane.  A step is four rounds.  */
enum
{
  BLOCK_BYTES = 64,
  BLOCK_VECTORS = BLOCK_BYTES / sizeof (__m128i),
  STEPS_PER_FUNCTION = 5,
  STEPS = 4 * STEPS_PER_FUNCTION
};

static inline FOR_SHA __m128i
load_big_endian (const char *bytes)
{
  const __m128i reversal
      = _mm_set_epi8 (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return _mm_shuffle_epi8 (_mm_loadu_si128 ((const void *) bytes), reversal);
}

/* Return the vector of the message schedule that follows the four at W.  */
static inline FOR_SHA __m128i
next_words (const __m128i *w)
{
  return _mm_sha1msg2_epu32 (
      _mm_xor_si128 (_mm_sha1msg1_epu32 (w[0], w[1]), w[2]), w[3]);
}

/* Return ABCD after STEP, whose WORDS have E added to the first.  The
   instruction takes the number of the round function only as a constant.  */
static inline FOR_SHA __m128i
run_step (__m128i abcd, __m128i words, size_t step)
{
  switch (step / STEPS_PER_FUNCTION)
    {
    case 0:
      return _mm_sha1rnds4_epu32 (abcd, words, 0);
    case 1:
      return _mm_sha1rnds4_epu32 (abcd, words, 1);
    case 2:
      return _mm_sha1rnds4_epu32 (abcd, words, 2);
    default:
      return _mm_sha1rnds4_epu32 (abcd, words, 3);
    }
}

/* Update the hash value in ABCD and E with the block at BYTES.  */
static inline FOR_SHA void
compress_block (__m128i *abcd, __m128i *e, const char *bytes)
{
  __m128i w[STEPS];
  __m128i now = *abcd;
  __m128i before = now; /* The last step's A, which gives this step's E.  */
# pragma GCC unroll 20
  for (size_t step = 0; step < STEPS; step++)
    {
      w[step] = step < BLOCK_VECTORS
                    ? load_big_endian (bytes + step * sizeof *w)
                    : next_words (&w[step - BLOCK_VECTORS]);
      const __m128i words = step == 0 ? _mm_add_epi32 (*e, w[step])
                                      : _mm_sha1nexte_epu32 (before, w[step]);
      before = now;
      now = run_step (now, words, step);
    }
  *abcd = _mm_add_epi32 (*abcd, now);
  *e = _mm_sha1nexte_epu32 (before, *e);
}

/* Do what sha1_process_block does, for the SIZE bytes at BYTES.  */
static FOR_SHA void
process_blocks (const char *bytes, size_t size, struct sha1_ctx *sum)
{
  __m128i abcd = _mm_set_epi32 (sum->A, sum->B, sum->C, sum->D);
  __m128i e = _mm_set_epi32 (sum->E, 0, 0, 0);
  for (size_t at = 0; at < size; at += BLOCK_BYTES)
    compress_block (&abcd, &e, bytes + at);
  sum->A = _mm_extract_epi32 (abcd, 3);
  sum->B = _mm_extract_epi32 (abcd, 2);
  sum->C = _mm_extract_epi32 (abcd, 1);
  sum->D = _mm_extract_epi32 (abcd, 0);
  sum->E = _mm_extract_epi32 (e, 3);

  const uint64_t total
      = ((uint64_t) sum->total[1] << 32 | sum->total[0]) + size;
  sum->total[0] = (uint32_t) total;
  sum->total[1] = (uint32_t) (total >> 32);
}

/* Complete the block that SUM has buffered from TEXT, which has enough for
   that, and process the buffer.  Return the rest of TEXT.  */
static struct text
empty_buffer (struct sha1_ctx *sum, struct text text)
{
  const size_t missing = BLOCK_BYTES - sum->buflen % BLOCK_BYTES;
  sha1_process_bytes (text.bytes, missing, sum);
  sha1_process_block (sum->buffer, sum->buflen, sum);
  sum->buflen = 0;
  return skip_bytes (text, missing);
}

struct text
add_sha1_blocks (struct sha1_ctx *sum, struct text text)
{
  if (!CPU_FEATURE_ACTIVE (SHA) || !CPU_FEATURE_ACTIVE (SSE4_1)
      || !takes_path (SHA1_INSTRUCTIONS, text.size))
    return text;
  text = empty_buffer (sum, text);
  const size_t size = text.size - text.size % BLOCK_BYTES;
  process_blocks (text.bytes, size, sum);
  return skip_bytes (text, size);
}

#else

struct text
add_sha1_blocks (struct sha1_ctx *sum, struct text text)
{
  (void) sum;
  return text;
}

#endif
