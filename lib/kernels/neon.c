/* The kernels for 64-bit ARM, where NEON is always present.  */

#include <config.h>

#include "kernels/loops.h"

#ifdef __AARCH64EL__

# include <arm_neon.h>

static inline uint8x16_t
neon_load (const char *bytes)
{
  return vld1q_u8 ((const uint8_t *) bytes);
}

/* Compare 16 bytes, leaving in each equal one a bit that tells its place
   in a group of eight.  */
static inline uint8x16_t
weighted_equality (const char *a, const char *b)
{
  const uint8x16_t weights
      = vreinterpretq_u8_u64 (vdupq_n_u64 (0x8040201008040201));
  return vceqq_u8 (neon_load (a), neon_load (b)) & weights;
}

/* NEON cannot gather a bit from each lane, but pairwise sums can.  */
static inline uint64_t
neon_equal_bits (const char *a, const char *b)
{
  const uint8x16_t low = vpaddq_u8 (weighted_equality (a, b),
                                    weighted_equality (a + 16, b + 16));
  const uint8x16_t high = vpaddq_u8 (weighted_equality (a + 32, b + 32),
                                     weighted_equality (a + 48, b + 48));
  const uint8x16_t all = vpaddq_u8 (low, high);
  return vgetq_lane_u64 (vreinterpretq_u64_u8 (vpaddq_u8 (all, all)), 0);
}

static inline uint32x4_t
keyed_words (const char *bytes, const char *mask, const char *key)
{
  return vaddq_u32 (
      vreinterpretq_u32_u8 (neon_load (bytes) & neon_load (mask)),
      vreinterpretq_u32_u8 (neon_load (key)));
}

static inline uint64_t
neon_sum_line (struct text line, const char *key)
{
  const char *mask = mask_for (line);
  uint64x2_t sum = vdupq_n_u64 (0);
  size_t at = 0;
  do
    {
# pragma GCC unroll 2
      for (int i = 0; i < STRIDE; i += 32)
        {
          const uint32x4x2_t words = vuzpq_u32 (
              keyed_words (line.bytes + at + i, mask + at + i, key + at + i),
              keyed_words (line.bytes + at + i + 16, mask + at + i + 16,
                           key + at + i + 16));
          sum = vmlal_u32 (sum, vget_low_u32 (words.val[0]),
                           vget_low_u32 (words.val[1]));
          sum = vmlal_high_u32 (sum, words.val[0], words.val[1]);
        }
    }
  while ((at += STRIDE) < line.size);
  return vaddvq_u64 (sum);
}

# define FOR_NEON

DEFINE_KERNELS (neon, FOR_NEON, plain_advance_row);

const struct kernels *
vector_kernels (int rank)
{
  return rank == 0 ? &neon_kernels : NULL;
}

#endif
