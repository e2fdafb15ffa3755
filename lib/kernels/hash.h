/* The hash for interning text.  XXH3 spends most of its time on a short line
   in branches that depend on the length.  Here a line is padded with zeros to
   whole strides, and each stride takes one vector multiplication: the NH of
   Black, Halevi, Krawczyk, Krovetz and Rogaway, 1999.  Under a secret key, no
   input makes it collide often.  */

#ifndef MYDIFF_KERNELS_HASH_H
#define MYDIFF_KERNELS_HASH_H

#include "support/types.h"

enum
{
  /* The bytes that a kernel takes at once.  */
  STRIDE = 64,

  /* NH needs a key as long as the line.  A longer one is left to XXH3, which
     has its own vector loop for those.  */
  KEYED_BYTES = 4 * STRIDE
};

struct hash_key
{
  _Alignas(STRIDE) char bytes[KEYED_BYTES];
};

/* Return a seed that the author of the input cannot foresee, so that no
   input can flood a table.  Results never depend on it.  */
uint64_t fresh_seed (void);

/* Fill KEY with bytes that depend on SEED alone.  */
void derive_key (uint64_t seed, struct hash_key *key);

/* Return the hash of LINE under KEY.  */
uint32_t hash_text (struct text line, const struct hash_key *key);

/* Return the hash of a line whose products add up to SUM.  */
static inline uint32_t
hash_of_sum (uint64_t sum)
{
  return (uint32_t) ((sum ^ sum >> 32) * GOLDEN_MULTIPLIER >> 32);
}

#endif
