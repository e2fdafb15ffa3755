/* Decimal numbers, and when two of them are near each other.  */

#ifndef MYDIFF_TOLERANCE_NUMBERS_H
#define MYDIFF_TOLERANCE_NUMBERS_H

#include <float.h>
#include <math.h>

#include "support/types.h"

/* A longer number counts as text.  */
enum
{
  MAX_NUMBER_BYTES = 500
};

struct number
{
  struct text text;

  /* This is exact to a few units in its last place.  It is NaN if the number
     is too long, or out of the range of a double.  */
  double value;

  /* The last digit before any exponent is byte DIGITS_END - 1 of the text, and
     it counts ten to the power of LAST_PLACE.  A number that is spelt "nan" has
     no digits, and the value 0.  */
  int32_t digits_end, last_place;
};

/* The value of a number is off by less than this share.  */
#define ERROR_SHARE (32 * DBL_EPSILON)

struct tolerance
{
  double relative, absolute;
  const char *separator; /* Between the cells of a line; may be null.  */
};

/* Return how far numbers like A and B may be apart.  */
static inline double
allowed_gap (struct tolerance tolerance, double a, double b)
{
  a = fabs (a);
  b = fabs (b);
  const double scaled = tolerance.relative * (a > b ? a : b);
  return scaled > tolerance.absolute ? scaled : tolerance.absolute;
}

/* Return true if A and B, as they are written, are within TOLERANCE.  */
bool are_near (struct tolerance tolerance, const struct number *a,
               const struct number *b);

/* Return how far apart A and B are, to several digits.  */
double gap_between (const struct number *a, const struct number *b);

/* Return false if numbers with the values A and B cannot be within
   TOLERANCE.  */
static inline bool
may_be_near (struct tolerance tolerance, double a, double b)
{
  const double larger = fabs (a) > fabs (b) ? fabs (a) : fabs (b);
  return fabs (a - b) <= allowed_gap (tolerance, a, b) * (1 + ERROR_SHARE)
                             + larger * ERROR_SHARE + DBL_MIN;
}

/* Return a positive bound on how far from VALUE the value of a number that is
   within TOLERANCE can be.  */
double widest_gap (struct tolerance tolerance, double value);

#endif
