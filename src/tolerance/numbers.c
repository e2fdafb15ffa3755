#include <config.h>

#include "tolerance/numbers.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "c-ctype.h"
#include "tolerance/compounds.h"

enum
{
  /* A double has exact powers of ten up to this one.  */
  EXACT_POWER = 22,

  /* A number with a larger exponent is text.  */
  MAX_EXPONENT = 1000,

  /* The places that the digits of any number can have, around the point.  */
  HALF_PLACES = MAX_NUMBER_BYTES + DBL_MAX_10_EXP + 32
};

/* A value is off by less than this share.  */
static const double error_share = 32 * DBL_EPSILON;

/* A number as it is read: MANTISSA times ten to the SCALE and the
   EXPONENT.  */
struct reading
{
  uint64_t mantissa;
  int64_t scale, exponent;
  const char *point; /* Or where it would be.  */
  const char *digits_end, *end;
};

static ALWAYS_INLINE const char *
read_digits (struct reading *reading, const char *at, const char *end,
             bool is_fraction)
{
  const uint64_t full = UINT64_C (1000000000000000000);
  for (; has_digit_at (at, end); at++)
    if (reading->mantissa < full)
      {
        reading->mantissa = 10 * reading->mantissa + (uint64_t) (*at - '0');
        reading->scale -= is_fraction;
      }
    else
      reading->scale += !is_fraction;
  return at;
}

/* Read what follows the sign of a number, from AT on.  */
static ALWAYS_INLINE struct reading
read_number (const char *at, const char *end)
{
  struct reading reading = { 0 };
  reading.point = at = read_digits (&reading, at, end, false);
  if (at < end && *at == '.' && !(at + 1 < end && at[1] == '.'))
    at = read_digits (&reading, at + 1, end, true);
  reading.digits_end = reading.end = at;
  if (end - at < 2 || (c_tolower (*at) != 'e' && c_tolower (*at) != 'd')
      || !has_digit_at (at + 1 + is_sign (at[1]), end))
    return reading;
  for (reading.end = at + 1 + is_sign (at[1]); has_digit_at (reading.end, end);
       reading.end++)
    reading.exponent
        = min_int64 (10 * reading.exponent + *reading.end - '0', MAX_EXPONENT);
  reading.exponent *= at[1] == '-' ? -1 : 1;
  return reading;
}

static double
times_ten_to (double value, int64_t power)
{
  static const double powers[EXACT_POWER + 1]
      = { 1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
          1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
          1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22 };
  for (; power > EXACT_POWER; power -= EXACT_POWER)
    value *= powers[EXACT_POWER];
  for (; power < -EXACT_POWER; power += EXACT_POWER)
    value /= powers[EXACT_POWER];
  return power < 0 ? value / powers[-power] : value * powers[power];
}

/* Return true if a word or a version goes on at AT.  */
static bool
goes_on (const char *at, const char *end)
{
  return at < end
         && (is_word_byte (*at)
             || (*at == '.' && at + 1 < end && is_word_byte (at[1])
                 && at[-1] != '.'));
}

/* After a word or an integer, a dash is a hyphen, as in a date.  Fortran may
   leave no room between a fraction and the next sign.  */
static bool
has_sign (struct text text, const char *from, const char *digits)
{
  if (digits == from || !is_sign (digits[-1]))
    return false;
  const char *before = digits - 1;
  if (before == text.bytes || !is_word_byte (before[-1]))
    return true;
  if (before != from)
    return false;
  while (before > text.bytes && !strchr (". ,;\t", before[-1])
         && from - before < MAX_NUMBER_BYTES)
    before--;
  return before > text.bytes && before[-1] == '.';
}

/* Return true if the number that starts at START, and was read as READING, is
   the first part of a compound.  */
static ALWAYS_INLINE bool
starts_compound (const char *start, const struct reading *reading,
                 const char *end)
{
  return reading->point == reading->digits_end
         && has_joint_at (reading->end, end)
         && end_of_compound (text_between (start, reading->end), end)
                > reading->end;
}

struct number
next_number_before (struct text text, const char *from, const char *limit)
{
  const char *const end = end_of (text);
  for (const char *at = from; at < limit;)
    {
      const char *const start = at;
      if (c_isdigit (*at)
          || (*at == '.' && has_digit_at (at + 1, end)
              && (at == text.bytes || at[-1] != '.')))
        {
          const struct reading reading = read_number (at, end);
          const double value = times_ten_to ((double) reading.mantissa,
                                             reading.scale + reading.exponent);
          at = reading.end;
          if (!goes_on (at, end) && at - start <= MAX_NUMBER_BYTES
              && value <= DBL_MAX && (value > 0 || reading.mantissa == 0)
              && !starts_compound (start, &reading, end))
            {
              const bool is_signed = has_sign (text, from, start);
              return (struct number){ text_between (start - is_signed, at),
                                      is_signed && start[-1] == '-' ? -value
                                                                    : value };
            }
        }
      else if (!is_word_byte (*at++))
        continue;
      while (goes_on (at, end))
        at++;
      if (has_joint_at (at, end))
        at = end_of_compound (text_between (start, at), end);
    }
  return (struct number){ empty_end (text), 0 };
}

struct number
next_number (struct text text, const char *from)
{
  return next_number_before (text, from, end_of (text));
}

/* Add the digits of NUMBER to PLACES, or take them away if IS_NEGATED.  */
static void
add_digits (int8_t places[2 * HALF_PLACES], const struct number *number,
            bool is_negated)
{
  const char *at = number->text.bytes;
  const int sign = (*at == '-') != is_negated ? -1 : 1;
  at += is_sign (*at);
  const struct reading reading = read_number (at, end_of (number->text));
  for (; at < reading.digits_end; at++)
    if (*at != '.' && *at != '0')
      {
        int8_t *place = &places[HALF_PLACES + reading.exponent
                                + (reading.point - at) - (at < reading.point)];
        *place = (int8_t) (*place + sign * (*at - '0'));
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

  /* Digits of unlike sign cancel, so go on until enough are left.  */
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
  return allowed_gap ((struct tolerance){ error_share, DBL_MIN }, a, b);
}

double
gap_between (const struct number *a, const struct number *b)
{
  double gap = fabs (a->value - b->value);
  if (gap * 1e-6 < possible_error (a->value, b->value))
    find_exact_gap (a, b, &gap);
  return gap;
}

bool
may_be_near (struct tolerance tolerance, double low, double high)
{
  return high - low <= allowed_gap (tolerance, low, high) * (1 + error_share)
                           + possible_error (low, high);
}

/* The larger of two near numbers is at most 1 / (1 - relative) times the
   other.  */
double
widest_gap (struct tolerance tolerance, double value)
{
  const double share = tolerance.relative + 4 * error_share;
  if (share >= 1)
    return INFINITY;
  const struct tolerance wider
      = { share / (1 - share), tolerance.absolute * (1 + 4 * error_share) };
  return allowed_gap (wider, value, value) + possible_error (value, value);
}

bool
are_surely_near (struct tolerance tolerance, double a, double b)
{
  return fabs (a - b) + possible_error (a, b) <= allowed_gap (tolerance, a, b);
}

bool
are_near (struct tolerance tolerance, const struct number *a,
          const struct number *b)
{
  const double low = a->value < b->value ? a->value : b->value;
  const double high = a->value < b->value ? b->value : a->value;
  const double allowed = allowed_gap (tolerance, low, high);
  if (are_surely_near (tolerance, low, high) || texts_equal (a->text, b->text))
    return true;
  double gap;
  return may_be_near (tolerance, low, high)
         && (!find_exact_gap (a, b, &gap)
             || (allowed > 0 && gap <= allowed * (1 + 4 * DBL_EPSILON)));
}
