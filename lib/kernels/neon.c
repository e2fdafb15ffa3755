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

/* Return a bit for each byte of FLAGS, which are all ones or all zeros.  NEON
   cannot gather those, but pairwise sums of their weights can.  */
static inline uint64_t
gather_bits (const uint8x16_t flags[STRIDE / 16])
{
  const uint8x16_t weights
      = vreinterpretq_u8_u64 (vdupq_n_u64 (0x8040201008040201));
  const uint8x16_t all
      = vpaddq_u8 (vpaddq_u8 (flags[0] & weights, flags[1] & weights),
                   vpaddq_u8 (flags[2] & weights, flags[3] & weights));
  return vgetq_lane_u64 (vreinterpretq_u64_u8 (vpaddq_u8 (all, all)), 0);
}

static inline uint64_t
neon_equal_bits (const char *a, const char *b)
{
  uint8x16_t flags[STRIDE / 16];
# pragma GCC unroll 4
  for (int i = 0; i < STRIDE; i += 16)
    flags[i / 16] = vceqq_u8 (neon_load (a + i), neon_load (b + i));
  return gather_bits (flags);
}

static inline uint64_t
neon_range_bits (const char *bytes, struct byte_range range)
{
  uint8x16_t flags[STRIDE / 16];
# pragma GCC unroll 4
  for (int i = 0; i < STRIDE; i += 16)
    flags[i / 16]
        = vcleq_u8 (vsubq_u8 (neon_load (bytes + i), vdupq_n_u8 (range.first)),
                    vdupq_n_u8 ((uint8_t) (range.last - range.first)));
  return gather_bits (flags);
}

static inline void
neon_pack_word (char *to, uint64_t word, uint8_t marks)
{
  vst1_u8 ((uint8_t *) to,
           vtbl1_u8 (vcreate_u8 (word), vld1_u8 (packing_orders[marks])));
}

# define FOR_NEON

DEFINE_KERNELS (neon, FOR_NEON, neon_pack_word, plain_advance_row);

const struct kernels *
vector_kernels (int rank)
{
  return rank == 0 ? &neon_kernels : NULL;
}

#endif
