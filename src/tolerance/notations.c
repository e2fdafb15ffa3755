#include <config.h>

#include "tolerance/notations.h"

#include <float.h>

#include "tolerance/symbols.h"

static const struct notation_rules
{
  char decimal_mark;

  /* Thousands may be separated by this mark, or by a space or a GROUP_MARK.
     With NO_MARK, they may not be separated at all.  */
  enum mark_kind thousands_mark;

  bool has_bare_exponent;
} notations[NOTATIONS] = {
  [PLAIN_NOTATION] = { '.', NO_MARK },
  [COMMA_NOTATION] = { ',', POINT_MARK },
  [POINT_NOTATION] = { '.', COMMA_MARK },
  [FORTRAN_NOTATION] = { '.', NO_MARK, true },
};

enum
{
  /* A double has exact powers of ten up to this one.  */
  EXACT_POWER = 22,

  /* A number with a larger exponent is out of range, whatever its digits.  */
  MAX_EXPONENT = 1000
};

/* The digits that have been read, as MANTISSA times ten to the SCALE.  */
struct decimal
{
  uint64_t mantissa;
  int64_t scale;
};

/* Add the digits at AT to DECIMAL, and return their end.  */
static ALWAYS_INLINE const char *
read_digits (struct decimal *decimal, const char *at, const char *end)
{
  const uint64_t full = UINT64_C (1000000000000000000);
  for (; has_digit_at (at, end); at++)
    if (decimal->mantissa < full)
      decimal->mantissa = 10 * decimal->mantissa + (uint64_t) (*at - '0');
    else
      decimal->scale++;
  return at;
}

/* Return the end of the groups of thousands that follow the digits FIRST.  In
   India, commas set off pairs of digits before the last three: 12,34,567.  */
static const char *
end_of_groups (const struct notation_rules *rules, struct text first,
               const char *end)
{
  const char *accepted = end_of (first);
  const struct mark mark = mark_at (accepted, end);
  if (first.size == 0 || first.size > GROUP_DIGITS || *first.bytes == '0'
      || (mark.kind != rules->thousands_mark && mark.kind != SPACE_MARK
          && mark.kind != GROUP_MARK))
    return accepted;
  bool may_have_pairs = mark.kind == COMMA_MARK && first.size < GROUP_DIGITS;
  for (const char *at = accepted; mark_at (at, end).kind == mark.kind;)
    {
      const struct text group = digits_at (at + mark_at (at, end).size, end);
      at = end_of (group);
      if (group.size == GROUP_DIGITS)
        accepted = at, may_have_pairs = false;
      else if (group.size != 2 || !may_have_pairs)
        break;
    }
  return accepted;
}

/* Add the whole part at AT to DECIMAL, and return its end.  */
static ALWAYS_INLINE const char *
read_whole_part (const struct notation_rules *rules, struct decimal *decimal,
                 const char *at, const char *end)
{
  const char *const start = at;
  at = read_digits (decimal, at, end);
  if (rules->thousands_mark != NO_MARK)
    for (end = end_of_groups (rules, text_between (start, at), end); at < end;)
      at = read_digits (decimal, at + 1, end);
  return at;
}

/* Return true if the decimal mark of RULES stands at AT.  A point may end a
   number, as in "100.", unless it starts an ellipsis.  */
static ALWAYS_INLINE bool
has_decimal_mark (const struct notation_rules *rules, const char *at,
                  const char *end)
{
  return at < end && *at == rules->decimal_mark
         && (*at == '.' ? at + 1 == end || at[1] != '.'
                        : has_digit_at (at + 1, end));
}

/* Return the end of the exponent at AT that has a sign but no letter, or AT if
   there is none.  */
static const char *
end_of_bare_exponent (const char *at, const char *end)
{
  const size_t sign = sign_size (at, end);
  const struct text digits = digits_at (at + sign, end);
  return sign > 0 && 0 < digits.size && digits.size <= MAX_BARE_EXPONENT_DIGITS
             ? end_of (digits)
             : at;
}

/* Return the value of EXPONENT, which may start with a letter.  */
static int64_t
exponent_value (struct text exponent)
{
  exponent = skip_bytes (exponent, c_isalpha (*exponent.bytes));
  const size_t sign = sign_size (exponent.bytes, end_of (exponent));
  int64_t value = 0;
  for (size_t i = sign; i < exponent.size; i++)
    value = min_int64 (10 * value + (exponent.bytes[i] & 0xf), MAX_EXPONENT);
  return sign > 0 && *exponent.bytes != '+' ? -value : value;
}

/* Return DECIMAL as a double, or NaN if it is out of range.  */
static ALWAYS_INLINE double
value_of (struct decimal decimal)
{
  static const double powers[EXACT_POWER + 1]
      = { 1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
          1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
          1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22 };
  double value = (double) decimal.mantissa;
  int64_t power = decimal.scale;
  for (; power > EXACT_POWER; power -= EXACT_POWER)
    value *= powers[EXACT_POWER];
  for (; power < -EXACT_POWER; power += EXACT_POWER)
    value /= powers[EXACT_POWER];
  value = power < 0 ? value / powers[-power] : value * powers[power];
  return value <= DBL_MAX && (value > 0 || decimal.mantissa == 0) ? value
                                                                  : NAN;
}

static ALWAYS_INLINE struct number
read_by_rules (const struct notation_rules *rules, struct text text)
{
  const char *const end = end_of (text);
  const size_t sign = sign_size (text.bytes, end);
  struct decimal decimal = { 0, 0 };
  const char *const whole_end
      = read_whole_part (rules, &decimal, text.bytes + sign, end);
  const bool has_fraction = has_decimal_mark (rules, whole_end, end);
  const char *const digits_end
      = has_fraction ? read_digits (&decimal, whole_end + 1, end) : whole_end;
  const char *const number_end = rules->has_bare_exponent
                                     ? end_of_bare_exponent (digits_end, end)
                                     : end_of_exponent (digits_end, end);
  if (digits_end == text.bytes + sign + has_fraction
      || (rules->has_bare_exponent
          && (!has_fraction || number_end == digits_end)))
    return (struct number){ { text.bytes, 0 } };

  int64_t last_place = whole_end + has_fraction - digits_end;
  if (number_end > digits_end)
    last_place += exponent_value (text_between (digits_end, number_end));
  decimal.scale += last_place;
  const double value
      = number_end - text.bytes <= MAX_NUMBER_BYTES ? value_of (decimal) : NAN;
  return (struct number){ text_between (text.bytes, number_end),
                          sign > 0 && *text.bytes != '+' ? -value : value,
                          (int32_t) (digits_end - text.bytes),
                          (int32_t) last_place };
}

struct number
read_number (struct text text, enum notation notation)
{
  return read_by_rules (&notations[notation], text);
}

void
read_plain_number (struct text text, struct number *number)
{
  *number = read_by_rules (&notations[PLAIN_NOTATION], text);
}
