/* Dates, times and identifiers: digits that are text although punctuation
   sets them apart, as in 2023-01-15, 12:30 or host-17.  */

#ifndef MYDIFF_TOLERANCE_COMPOUNDS_H
#define MYDIFF_TOLERANCE_COMPOUNDS_H

#include "c-ctype.h"
#include "support/types.h"

/* The digits between two marks for thousands.  */
enum
{
  GROUP_DIGITS = 3
};

/* Return true if C is a letter, a digit, an underscore or beyond ASCII.  A
   branch on which it is would be mispredicted in hexadecimal numbers.  */
static inline bool
is_word_byte (char c)
{
#define BITS(first, last)                                                     \
 ((UINT64_C (2) << (last) % 64) - (UINT64_C (1) << (first) % 64))
  static const uint64_t bit_by_byte[]
      = { BITS ('0', '9'), BITS ('A', 'Z') | BITS ('_', '_') | BITS ('a', 'z'),
          UINT64_MAX, UINT64_MAX };
#undef BITS
  return bit_by_byte[(uint8_t) c / 64] >> (uint8_t) c % 64 & 1;
}

/* Return true if C is a plus or a minus.  */
static inline bool
is_sign (char c)
{
  return c == '-' || c == '+';
}

/* Return true if AT is before END and points to a digit.  */
static inline bool
has_digit_at (const char *at, const char *end)
{
  return at < end && c_isdigit (*at);
}

/* Return the digits from AT on, in text that stops at END.  */
static inline struct text
digits_at (const char *at, const char *end)
{
  struct text digits = { at, 0 };
  while (has_digit_at (end_of (digits), end))
    digits.size++;
  return digits;
}

/* Return true if another part of a compound follows at AT.  */
static inline bool
has_joint_at (const char *at, const char *end)
{
  return end - at > 1 && (*at == '-' || *at == '/' || *at == ':')
         && is_word_byte (at[1]);
}

/* FIRST is a word or a number without a point, in text that stops at END.
   Return the end of the compound that it starts, or else its own end.  */
const char *end_of_compound (struct text first, const char *end);

#endif
