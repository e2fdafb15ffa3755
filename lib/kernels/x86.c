/* The kernels for SSE2, AVX2 and AVX-512.  */

#include <config.h>

#include "kernels/loops.h"

#if defined __x86_64__ || defined __i386__

# include <immintrin.h>

/* The C library has already asked the processor, which is slow to answer
   under a hypervisor.  */
# if defined USE_EXTENSIONS && defined HAVE_SYS_PLATFORM_X86_H
#  include <sys/platform/x86.h>
#  define CPU_HAS(feature, name) CPU_FEATURE_ACTIVE (feature)
# else
#  define CPU_HAS(feature, name) __builtin_cpu_supports (name)
# endif

# define FOR_SSE2 __attribute__ ((target ("sse2")))
# define FOR_AVX2 __attribute__ ((target ("avx2,bmi,popcnt")))
# define FOR_AVX512 __attribute__ ((target ("avx512bw,avx512dq,bmi,popcnt")))

static inline FOR_SSE2 __m128i
sse2_load (const char *bytes)
{
  return _mm_loadu_si128 ((const void *) bytes);
}

static inline FOR_AVX2 __m256i
avx2_load (const char *bytes)
{
  return _mm256_loadu_si256 ((const void *) bytes);
}

static inline FOR_SSE2 uint64_t
sse2_equal_bits (const char *a, const char *b)
{
  uint64_t bits = 0;
# pragma GCC unroll 4
  for (int i = 0; i < STRIDE; i += 16)
    {
      const __m128i equal
          = _mm_cmpeq_epi8 (sse2_load (a + i), sse2_load (b + i));
      bits |= (uint64_t) _mm_movemask_epi8 (equal) << i;
    }
  return bits;
}

static inline FOR_AVX2 uint64_t
avx2_equal_bits (const char *a, const char *b)
{
  uint64_t bits = 0;
# pragma GCC unroll 2
  for (int i = 0; i < STRIDE; i += 32)
    {
      const __m256i equal
          = _mm256_cmpeq_epi8 (avx2_load (a + i), avx2_load (b + i));
      bits |= (uint64_t) (uint32_t) _mm256_movemask_epi8 (equal) << i;
    }
  return bits;
}

static inline FOR_AVX512 uint64_t
avx512_equal_bits (const char *a, const char *b)
{
  return _mm512_cmpeq_epi8_mask (_mm512_loadu_si512 (a),
                                 _mm512_loadu_si512 (b));
}

static inline FOR_SSE2 uint64_t
sse2_range_bits (const char *bytes, struct byte_range range)
{
  const __m128i first = _mm_set1_epi8 ((char) range.first);
  const __m128i span = _mm_set1_epi8 ((char) (range.last - range.first));
  uint64_t bits = 0;
# pragma GCC unroll 4
  for (int i = 0; i < STRIDE; i += 16)
    {
      const __m128i above = _mm_sub_epi8 (sse2_load (bytes + i), first);
      bits |= (uint64_t) _mm_movemask_epi8 (
                  _mm_cmpeq_epi8 (_mm_min_epu8 (above, span), above))
              << i;
    }
  return bits;
}

static inline FOR_AVX2 uint64_t
avx2_range_bits (const char *bytes, struct byte_range range)
{
  const __m256i first = _mm256_set1_epi8 ((char) range.first);
  const __m256i span = _mm256_set1_epi8 ((char) (range.last - range.first));
  uint64_t bits = 0;
# pragma GCC unroll 2
  for (int i = 0; i < STRIDE; i += 32)
    {
      const __m256i above = _mm256_sub_epi8 (avx2_load (bytes + i), first);
      bits |= (uint64_t) (uint32_t) _mm256_movemask_epi8 (
                  _mm256_cmpeq_epi8 (_mm256_min_epu8 (above, span), above))
              << i;
    }
  return bits;
}

static inline FOR_AVX512 uint64_t
avx512_range_bits (const char *bytes, struct byte_range range)
{
  return _mm512_cmple_epu8_mask (
      _mm512_sub_epi8 (_mm512_loadu_si512 (bytes),
                       _mm512_set1_epi8 ((char) range.first)),
      _mm512_set1_epi8 ((char) (range.last - range.first)));
}

static inline FOR_AVX2 void
avx2_pack_word (char *to, uint64_t word, uint8_t marks)
{
  _mm_storel_epi64 (
      (void *) to,
      _mm_shuffle_epi8 (
          _mm_set_epi64x (0, (int64_t) word),
          _mm_loadl_epi64 ((const void *) packing_orders[marks])));
}

/* The lanes of a vector are added separately, so carries must be passed
   between them by hand.  OVERFLOWED has a bit for each of LANES lanes whose
   sum overflowed, and FULL has a bit for each lane that is all ones.  Return a
   bit for each lane that receives a carry.  *CARRY enters the first lane, and
   is set to the carry that leaves the last.  */
static inline uint32_t
carried_lanes (uint32_t overflowed, uint32_t full, int lanes, uint32_t *carry)
{
  const uint32_t rippled = 2 * overflowed + full + *carry;
  *carry = rippled >> lanes;
  return rippled ^ full;
}

static inline FOR_AVX2 uint32_t
avx2_sign_bits (__m256i lanes)
{
  return _mm256_movemask_pd (_mm256_castsi256_pd (lanes));
}

/* Half a block of a row, before any carry has passed between its lanes.  */
struct half_sum
{
  __m256i sum, unmatched;
  uint32_t overflowed, full;
};

static inline FOR_AVX2 struct half_sum
avx2_add (const void *row, const void *matches)
{
  const __m256i bits = _mm256_load_si256 (row);
  const __m256i matched = bits & _mm256_load_si256 (matches);
  const __m256i sum = _mm256_add_epi64 (bits, matched);
  return (struct half_sum){
    sum, _mm256_xor_si256 (bits, matched),
    avx2_sign_bits (matched | _mm256_andnot_si256 (sum, bits)),
    avx2_sign_bits (_mm256_cmpeq_epi64 (sum, _mm256_set1_epi64x (-1)))
  };
}

/* The carries are loaded from a table, because that takes one instruction and
   computing them takes four.  */
static inline FOR_AVX2 void
avx2_finish (void *next, struct half_sum part, uint32_t carried)
{
  static const __m256i carries[] = {
    { 0, 0, 0, 0 }, { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 1, 1, 0, 0 },
    { 0, 0, 1, 0 }, { 1, 0, 1, 0 }, { 0, 1, 1, 0 }, { 1, 1, 1, 0 },
    { 0, 0, 0, 1 }, { 1, 0, 0, 1 }, { 0, 1, 0, 1 }, { 1, 1, 0, 1 },
    { 0, 0, 1, 1 }, { 1, 0, 1, 1 }, { 0, 1, 1, 1 }, { 1, 1, 1, 1 },
  };
  _mm256_store_si256 (next, _mm256_add_epi64 (part.sum, carries[carried % 16])
                                | part.unmatched);
}

static FOR_AVX2 bool
avx2_advance_row (struct block *row, const struct block *matches, size_t count)
{
  enum
  {
    LANES = BLOCK_WORDS / 2
  };
  uint32_t carry = 0;
# pragma GCC unroll 2
  for (size_t i = 0; i < count; i++)
    {
      const struct half_sum low = avx2_add (row[i].words, matches[i].words);
      const struct half_sum high
          = avx2_add (row[i].words + LANES, matches[i].words + LANES);
      const uint32_t carried = carried_lanes (
          low.overflowed + (high.overflowed << LANES),
          low.full + (high.full << LANES), BLOCK_WORDS, &carry);
      avx2_finish (row[i].words, low, carried);
      avx2_finish (row[i].words + LANES, high, carried >> LANES);
    }
  return carry;
}

/* One block of a row, before any carry has passed between its lanes.  */
struct partial_sum
{
  __m512i sum, unmatched;
  __mmask8 overflowed, full;
};

static inline FOR_AVX512 struct partial_sum
avx512_add (const struct block *row, const struct block *matches)
{
  const __m512i bits = _mm512_load_si512 (row);
  const __m512i matched = bits & _mm512_load_si512 (matches);
  const __m512i sum = _mm512_add_epi64 (bits, matched);
  return (struct partial_sum){
    sum, _mm512_xor_si512 (bits, matched), _mm512_cmplt_epu64_mask (sum, bits),
    _mm512_cmpeq_epi64_mask (sum, _mm512_set1_epi64 (-1))
  };
}

static inline FOR_AVX512 void
avx512_finish (struct block *next, struct partial_sum part, __mmask16 carried)
{
  _mm512_store_si512 (next,
                      _mm512_mask_sub_epi64 (part.sum, (__mmask8) carried,
                                             part.sum, _mm512_set1_epi64 (-1))
                          | part.unmatched);
}

/* Two blocks are done at a time, so that their carries move to the scalar
   registers and back only once.  */
static FOR_AVX512 bool
avx512_advance_row (struct block *row, const struct block *matches,
                    size_t count)
{
  uint32_t carry = 0;
  size_t i = 0;
  for (; i + 1 < count; i += 2)
    {
      const struct partial_sum low = avx512_add (row + i, matches + i);
      const struct partial_sum high
          = avx512_add (row + i + 1, matches + i + 1);
      const __mmask16 carried = (__mmask16) carried_lanes (
          _mm512_kunpackb (high.overflowed, low.overflowed),
          _mm512_kunpackb (high.full, low.full), 2 * BLOCK_WORDS, &carry);
      avx512_finish (row + i, low, carried);
      avx512_finish (row + i + 1, high,
                     _kshiftri_mask16 (carried, BLOCK_WORDS));
    }
  if (i < count)
    {
      const struct partial_sum last = avx512_add (row + i, matches + i);
      avx512_finish (row + i, last,
                     (__mmask16) carried_lanes (last.overflowed, last.full,
                                                BLOCK_WORDS, &carry));
    }
  return carry;
}

DEFINE_KERNELS (sse2, FOR_SSE2, plain_pack_word, plain_advance_row);
DEFINE_KERNELS (avx2, FOR_AVX2, avx2_pack_word, avx2_advance_row);
DEFINE_KERNELS (avx512, FOR_AVX512, avx2_pack_word, avx512_advance_row);

const struct kernels *
vector_kernels (int rank)
{
  const bool avx2 = CPU_HAS (AVX2, "avx2") && CPU_HAS (BMI1, "bmi")
                    && CPU_HAS (POPCNT, "popcnt");
  if (avx2 && CPU_HAS (AVX512BW, "avx512bw") && CPU_HAS (AVX512DQ, "avx512dq")
      && rank-- == 0)
    return &avx512_kernels;
  if (avx2 && rank-- == 0)
    return &avx2_kernels;
  return CPU_HAS (SSE2, "sse2") && rank == 0 ? &sse2_kernels : NULL;
}

#endif
