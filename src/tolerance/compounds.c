#include <config.h>

#include "tolerance/compounds.h"

static bool
is_digits (struct text text)
{
  return digits_at (text.bytes, end_of (text)).size == text.size;
}

/* Return the word or the digits at AT.  The sign of an exponent, as in 1e-5,
   does not end them.  */
static struct text
part_at (const char *at, const char *end)
{
  const char *stop = end_of (digits_at (at, end));
  if (stop > at)
    stop = end_of_exponent (stop, end);
  return text_between (at, end_of_letters (stop, end));
}

static bool
has_fraction (struct text part, const char *end)
{
  return is_digits (part) && has_digit_at (end_of (part) + 1, end)
         && *end_of (part) == '.';
}

/* Return true if PART can be the minutes or seconds of a time, after the part
   BEFORE.  */
static bool
is_time_field (struct text before, struct text part)
{
  return part.bytes[-1] == ':' && part.size == 2 && is_digits (part)
         && c_isdigit (end_of (before)[-1]);
}

/* Return the end of the seconds in PART, with a fraction as in 45.5 or 45,123.
   If more than digits follow a comma, they are the next field.  */
static const char *
end_of_seconds (struct text part, const char *end)
{
  if (!has_digit_at (end_of (part) + 1, end))
    return end_of (part);
  const struct text fraction = part_at (end_of (part) + 1, end);
  const bool follows_comma = *end_of (part) == ',' && is_digits (fraction)
                             && !has_fraction (fraction, end);
  return end_of (*end_of (part) == '.' || follows_comma ? fraction : part);
}

/* Digits with just one joint between them are often separate numbers and no
   compound, as in size:1000, 1000/s or 500/2000.  */
static bool
make_compound (struct text first, struct text second)
{
  if (second.bytes[-1] == ':')
    return is_digits (first) && is_time_field (first, second);
  if (second.bytes[-1] == '/')
    return is_digits (second)
           && (!is_digits (first) || min_size (first.size, second.size) <= 2);
  return true;
}

/* A number with a fraction is never part of a compound, because columns of
   such numbers may touch, as in 1.5-2.5.  */
const char *
end_of_compound (struct text first, const char *end)
{
  const char *accepted = end_of (first);
  struct text last = first;
  const char *at = accepted;
  for (size_t joint; (joint = joint_size (at, end)) > 0;)
    {
      const struct text part = part_at (at + joint, end);
      const bool is_time = is_time_field (last, part);
      if (!is_time && has_fraction (part, end))
        break;
      at = is_time ? end_of_seconds (part, end) : end_of (part);
      if (last.bytes > first.bytes || make_compound (first, part))
        accepted = at;
      last = part;
    }
  return accepted;
}
