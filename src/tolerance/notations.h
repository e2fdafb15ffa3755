/* The notations in which numbers are written, and the one parser for all of
   them.  The same text can be a number in several notations: 1,234 is 1234 in
   English and 1.234 in German.  */

#ifndef MYDIFF_TOLERANCE_NOTATIONS_H
#define MYDIFF_TOLERANCE_NOTATIONS_H

#include "tolerance/numbers.h"

enum notation
{
  PLAIN_NOTATION,   /* 1234.5 and 1.2345e3  */
  COMMA_NOTATION,   /* 1234,5 and 1.234,5 and 1 234,5 and 1'234,5  */
  POINT_NOTATION,   /* 1234.5 and 1,234.5 and 1 234.5 and 1'234.5  */
  FORTRAN_NOTATION, /* 1.2345+003, in which the exponent has no letter  */
  NOTATIONS
};

enum
{
  GROUP_DIGITS = 3, /* Between two marks for thousands.  */
  MAX_BARE_EXPONENT_DIGITS = 3
};

/* Return the longest number in NOTATION with which TEXT starts.  Its text is
   empty if there is none.  */
struct number read_number (struct text text, enum notation notation);

/* Set *NUMBER likewise for PLAIN_NOTATION, which is the common case.  */
void read_plain_number (struct text text, struct number *number);

/* Set *NUMBER to what TEXT means in NOTATION, and return true if all of TEXT
   is that one number.  */
static inline bool
fits_notation (struct text text, enum notation notation, struct number *number)
{
  *number = read_number (text, notation);
  return number->text.size == text.size;
}

#endif
