/* The kernels for 64-bit ARM, where NEON is always present.  */

#include <config.h>

#include "kernel-loops.h"

#ifdef __AARCH64EL__

# include <arm_neon.h>

/* Compare 16 bytes, leaving in each equal one a bit that tells its place
   in a group of eight.  */
static inline uint8x16_t
weighted_equality (const char *a, const char *b)
{
  const uint8x16_t weights
      = vreinterpretq_u8_u64 (vdupq_n_u64 (0x8040201008040201));
  return vceqq_u8 (vld1q_u8 ((const uint8_t *) a),
                   vld1q_u8 ((const uint8_t *) b))
         & weights;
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

# define FOR_NEON

DEFINE_KERNELS (neon, FOR_NEON, plain_advance_row);

const struct kernels *
vector_kernels (int rank)
{
  return rank == 0 ? &neon_kernels : NULL;
}

#endif
