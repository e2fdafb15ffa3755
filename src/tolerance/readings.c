#include <config.h>

#include "tolerance/readings.h"

#include "tolerance/compounds.h"

enum reading
{
  DECIMAL_COMMA,
  THOUSANDS,
  BARE_EXPONENT,
  READINGS
};

enum
{
  MAX_EXPONENT_DIGITS = 3
};

static bool
has_comma_at (const char *at, const char *end)
{
  return has_digit_at (at + 1, end) && *at == ',';
}

static struct text
without_sign (struct text number)
{
  return skip_bytes (number, is_sign (*number.bytes));
}

/* Return true if NUMBER is whole, and the first of several that commas join
   in LINE.  */
static bool
starts_comma_list (struct text line, struct text number)
{
  const char *const start = number.bytes;
  return has_comma_at (end_of (number), end_of (line))
         && end_of (digits_at (without_sign (number).bytes, end_of (line)))
                == end_of (number)
         && !(start - line.bytes >= 2 && start[-1] == ','
              && c_isdigit (start[-2]));
}

/* Return the number that starts at AT in LINE, without a point that may end a
   sentence.  It is empty if none starts there.  */
static struct text
number_at (struct text line, const char *at)
{
  const struct text number = next_number (line, at).text;
  return (struct text){ at, number.bytes > at
                                ? 0
                                : number.size - (end_of (number)[-1] == '.') };
}

/* Each of these returns where its reading of NUMBER ends in LINE, or null if
   it does not apply.  */

static const char *
end_of_decimal_comma (struct text line, struct text number)
{
  if (!starts_comma_list (line, number))
    return NULL;
  const struct text fraction = number_at (line, end_of (number) + 1);
  return fraction.size > 0 && !memchr (fraction.bytes, '.', fraction.size)
                 && !has_comma_at (end_of (fraction), end_of (line))
             ? end_of (fraction)
             : NULL;
}

static const char *
end_of_thousands (struct text line, struct text number)
{
  if (without_sign (number).size > GROUP_DIGITS
      || !starts_comma_list (line, number))
    return NULL;
  struct text group = number;
  while (group.size <= GROUP_DIGITS + 1
         && has_comma_at (end_of (group), end_of (line)))
    {
      group = number_at (line, end_of (group) + 1);
      if (digits_at (group.bytes, end_of (group)).size != GROUP_DIGITS)
        return NULL;
    }
  return end_of (group);
}

static const char *
end_of_bare_exponent (struct text line, struct text number)
{
  const char *const sign = end_of (number);
  if (!has_digit_at (sign + 1, end_of (line)) || !is_sign (*sign))
    return NULL;
  const char *point = end_of (digits_at (without_sign (number).bytes, sign));
  if (*point != '.' || end_of (digits_at (point + 1, sign)) != sign)
    return NULL;
  const struct text digits = digits_at (sign + 1, end_of (line));
  return digits.size <= MAX_EXPONENT_DIGITS
                 && number_at (line, digits.bytes).size == digits.size
             ? end_of (digits)
             : NULL;
}

static const char *
end_of_reading (enum reading reading, struct text line, struct text number)
{
  return (reading == DECIMAL_COMMA ? end_of_decimal_comma
          : reading == THOUSANDS   ? end_of_thousands
                                   : end_of_bare_exponent) (line, number);
}

struct text
longest_reading (struct text line, struct text number)
{
  const char *longest = end_of (number);
  for (enum reading reading = 0; number.size > 0 && reading < READINGS;
       reading++)
    {
      const char *end = end_of_reading (reading, line, number);
      longest = end && end > longest ? end : longest;
    }
  return text_between (number.bytes, longest);
}

/* Return what TEXT is under READING, spelt the usual way in BUFFER.  The
   result is empty if a double cannot hold it.  */
static struct number
respell (enum reading reading, struct text text,
         char buffer[MAX_NUMBER_BYTES + 1])
{
  size_t size = 0;
  for (size_t i = 0; text.size < MAX_NUMBER_BYTES && i < text.size; i++)
    {
      if (reading == BARE_EXPONENT && i > 0 && is_sign (text.bytes[i]))
        buffer[size++] = 'e';
      if (text.bytes[i] != ',')
        buffer[size++] = text.bytes[i];
      else if (reading == DECIMAL_COMMA)
        buffer[size++] = '.';
    }
  return next_number ((struct text){ buffer, size }, buffer);
}

/* A comma is only a separator if the other line has no such reading, as in
   3,100 against 3,100.001.  */
static bool
reading_agrees (enum reading reading, struct tolerance tolerance,
                const struct text lines[SIDES],
                const struct number numbers[SIDES])
{
  const char *ends[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    ends[side] = end_of_reading (reading, lines[side], numbers[side].text);
  if (!ends[OLD] || !ends[NEW])
    return reading != BARE_EXPONENT || ends[OLD] == ends[NEW];

  char buffers[SIDES][MAX_NUMBER_BYTES + 1];
  struct number joined[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    joined[side] = respell (
        reading, text_between (numbers[side].text.bytes, ends[side]),
        buffers[side]);
  if (joined[OLD].text.size > 0 && joined[NEW].text.size > 0)
    return are_near (tolerance, &joined[OLD], &joined[NEW]);

  /* Beyond the range of a double, only the first number may differ.  */
  tolerance.absolute = 0;
  return are_near (tolerance, &numbers[OLD], &numbers[NEW])
         && texts_equal (text_between (end_of (numbers[OLD].text), ends[OLD]),
                         text_between (end_of (numbers[NEW].text), ends[NEW]));
}

static bool
may_go_on (struct text line, struct text number)
{
  return has_digit_at (end_of (number) + 1, end_of (line))
         && (*end_of (number) == ',' || is_sign (*end_of (number)));
}

bool
other_readings_agree (struct tolerance tolerance,
                      const struct text lines[SIDES],
                      const struct number numbers[SIDES])
{
  if (!may_go_on (lines[OLD], numbers[OLD].text)
      && !may_go_on (lines[NEW], numbers[NEW].text))
    return true;
  for (enum reading reading = 0; reading < READINGS; reading++)
    if (!reading_agrees (reading, tolerance, lines, numbers))
      return false;
  return true;
}
