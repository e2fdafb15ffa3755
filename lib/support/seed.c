#include <config.h>

#include "support/seed.h"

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
