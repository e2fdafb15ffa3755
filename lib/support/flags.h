/* Searching an array of flags a word at a time.  */

#ifndef MYDIFF_SUPPORT_FLAGS_H
#define MYDIFF_SUPPORT_FLAGS_H

#include "support/types.h"

enum
{
  WORD_FLAGS = sizeof (uint64_t) / sizeof (bool)
};

/* Return the first WORD_FLAGS of FLAGS as one word.  */
static inline uint64_t
flags_at (const bool *flags)
{
  return word_at ((const char *) flags);
}

/* Return how many flags in WORD are true.  Multiplying sums the bytes into the
   top one.  */
static inline line_index
count_flags (uint64_t word)
{
  return (line_index) (word * EACH_BYTE (1) >> 56);
}

/* Return the index of the first true flag in WORD, which has one.  */
static inline line_index
first_flag_in (uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  return __builtin_ctzll (word) / 8;
#else
  return __builtin_clzll (word) / 8;
#endif
}

/* Return the index of the first of FLAGS from FROM up to END that is WANTED,
   or else END.  */
static ALWAYS_INLINE line_index
next_flag (const bool *flags, bool wanted, line_index from, line_index end)
{
  /* In a dense script, the next flag is usually so near that a call would cost
     more than a short loop.  */
  enum
  {
    NEAR_WORDS = 4
  };
  for (int i = 0; i < NEAR_WORDS && end - from >= WORD_FLAGS;
       i++, from += WORD_FLAGS)
    {
      const uint64_t hits
          = flags_at (flags + from) ^ (wanted ? 0 : EACH_BYTE (1));
      if (hits)
        return from + first_flag_in (hits);
    }
  const bool *found = memchr (flags + from, wanted, end - from);
  return found ? (line_index) (found - flags) : end;
}

#endif
