#include <config.h>

#include "tolerance/numbers.h"

#include <stdio.h>
#include <stdlib.h>

#include "c-ctype.h"

enum
{
  /* The places that the digits of any number can have, around the point.  */
  HALF_PLACES = MAX_NUMBER_BYTES + DBL_MAX_10_EXP + 32
};

/* Add the digits of NUMBER to PLACES, or take them away if IS_NEGATED.  */
static void
add_digits (int8_t places[2 * HALF_PLACES], const struct number *number,
            bool is_negated)
{
  const int sign = (number->value < 0) != is_negated ? -1 : 1;
  int32_t place = HALF_PLACES + number->last_place;
  for (int32_t i = number->digits_end; i-- > 0;)
    {
      const char digit = number->text.bytes[i];
      if (c_isdigit (digit) && 0 <= place && place < 2 * HALF_PLACES)
        places[place] = (int8_t) (places[place] + sign * (digit - '0'));
      place += c_isdigit (digit);
    }
}

/* Set *GAP to how far apart A and B are, rounded only once; return false if
   they are equal.  Doubles would lose the last digits of an integer, and make
   1.1 and 1 more than 0.1 apart.  */
static bool
find_exact_gap (const struct number *a, const struct number *b, double *gap)
{
  int8_t places[2 * HALF_PLACES] = { 0 };
  add_digits (places, a, false);
  add_digits (places, b, true);
  int top = 2 * HALF_PLACES - 1;
  while (top >= 0 && places[top] == 0)
    top--;

  /* Leading digits of opposite sign cancel each other, so go on until the
     mantissa has enough significant digits.  */
  int64_t mantissa = 0;
  for (; top >= 0 && llabs (mantissa) < INT64_MAX / 16; top--)
    mantissa = 10 * mantissa + places[top];
  char text[64];
  snprintf (text, sizeof text, "%llde%d", llabs (mantissa),
            top + 1 - HALF_PLACES);
  *gap = strtod (text, NULL);
  return mantissa != 0;
}

static double
possible_error (double a, double b)
{
  return allowed_gap ((struct tolerance){ ERROR_SHARE, DBL_MIN }, a, b);
}

double
gap_between (const struct number *a, const struct number *b)
{
  double gap = fabs (a->value - b->value);
  if (gap * 1e-6 < possible_error (a->value, b->value))
    find_exact_gap (a, b, &gap);
  return gap;
}

/* The larger of two near numbers is at most 1 / (1 - relative) times the
   other.  */
double
widest_gap (struct tolerance tolerance, double value)
{
  const double share = tolerance.relative + 4 * ERROR_SHARE;
  if (share >= 1)
    return INFINITY;
  const struct tolerance wider
      = { share / (1 - share), tolerance.absolute * (1 + 4 * ERROR_SHARE) };
  return allowed_gap (wider, value, value) + possible_error (value, value);
}

static bool
are_surely_near (struct tolerance tolerance, double a, double b)
{
  return fabs (a - b) + possible_error (a, b) <= allowed_gap (tolerance, a, b);
}

bool
are_near (struct tolerance tolerance, const struct number *a,
          const struct number *b)
{
  if (are_surely_near (tolerance, a->value, b->value)
      || (a->value == b->value && texts_equal (a->text, b->text)))
    return true;
  const double allowed = allowed_gap (tolerance, a->value, b->value);
  double gap;
  return may_be_near (tolerance, a->value, b->value)
         && (!find_exact_gap (a, b, &gap)
             || (allowed > 0 && gap <= allowed * (1 + 4 * DBL_EPSILON)));
}
