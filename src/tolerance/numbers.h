/* Decimal numbers in text, and when two are near enough.  */

#ifndef MYDIFF_TOLERANCE_NUMBERS_H
#define MYDIFF_TOLERANCE_NUMBERS_H

#include "support/types.h"

/* Longer digits are text.  */
enum
{
  MAX_NUMBER_BYTES = 500
};

struct number
{
  struct text text;
  double value; /* To a few units in its last place.  */
};

/* Return the first number in TEXT from FROM on, or else one with its empty
   end.  FROM is its start or the end of a number.  Digits in a word, a
   version or a compound are no number, and neither is what a double cannot
   hold.  */
struct number next_number (struct text text, const char *from);

/* Likewise, but only if its digits or its point start before LIMIT.  */
struct number next_number_before (struct text text, const char *from,
                                  const char *limit);

struct tolerance
{
  double relative, absolute;
  const char *separator; /* What parts the fields of a line; may be null.  */
};

/* Return how far numbers like A and B may be apart.  */
static inline double
allowed_gap (struct tolerance tolerance, double a, double b)
{
  a = a < 0 ? -a : a;
  b = b < 0 ? -b : b;
  const double scaled = tolerance.relative * (a > b ? a : b);
  return scaled > tolerance.absolute ? scaled : tolerance.absolute;
}

/* Return true if A and B, as they are written, are within TOLERANCE.  */
bool are_near (struct tolerance tolerance, const struct number *a,
               const struct number *b);

/* Return true if numbers with the values A and B surely are.  */
bool are_surely_near (struct tolerance tolerance, double a, double b);

/* Return how far apart A and B are, to several digits.  */
double gap_between (const struct number *a, const struct number *b);

/* Return false if numbers with the values LOW and HIGH surely are not.  */
bool may_be_near (struct tolerance tolerance, double low, double high);

/* Return a positive bound on how far from VALUE the value of a number that is
   within TOLERANCE can be.  */
double widest_gap (struct tolerance tolerance, double value);

#endif
