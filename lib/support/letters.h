/* What counts as text, as opposed to punctuation and white space.  */

#ifndef MYDIFF_SUPPORT_LETTERS_H
#define MYDIFF_SUPPORT_LETTERS_H

#include "support/types.h"

/* Return true if C is white space in ASCII.  */
static inline bool
is_space (char c)
{
  return c == ' ' || ('\t' <= c && c <= '\r');
}

/* Return true if C is a letter, a digit, or a byte outside ASCII.  */
static inline bool
is_letter (char c)
{
  const uint8_t byte = c;
  return (byte >= 0x80) | ((uint8_t) (byte - '0') < 10)
         | ((uint8_t) ((byte | ' ') - 'a') < 26);
}

/* Return how many bytes of TEXT are such letters.  */
static inline int64_t
count_letters (struct text text)
{
  int64_t count = 0;
  for (size_t i = 0; i < text.size; i++)
    count += is_letter (text.bytes[i]);
  return count;
}

#endif
