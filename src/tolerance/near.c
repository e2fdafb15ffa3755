#include <config.h>

#include "tolerance/near.h"

#include <math.h>

#include <stdlib.h>

#include "c-ctype.h"
#include "kernels/kernels.h"
#include "tolerance/fields.h"
#include "tolerance/readings.h"

/* The text between two numbers.  */
struct between
{
  struct text words;
  int64_t before, after; /* Its spaces that touch a number.  */
};

static ALWAYS_INLINE struct between
split_between (struct text text, bool follows_number, bool precedes_number)
{
  struct between between = { text, 0, 0 };
  for (;
       follows_number && between.words.size > 0 && *between.words.bytes == ' ';
       between.before++)
    between.words = skip_bytes (between.words, 1);
  for (; precedes_number && between.words.size > 0
         && end_of (between.words)[-1] == ' ';
       between.after++)
    between.words.size--;
  return between;
}

static bool
equal_without_spaces (struct text a, struct text b)
{
  for (size_t i = 0, j = 0;; i++, j++)
    {
      while (i < a.size && a.bytes[i] == ' ')
        i++;
      while (j < b.size && b.bytes[j] == ' ')
        j++;
      if (i == a.size || j == b.size || a.bytes[i] != b.bytes[j])
        return i == a.size && j == b.size;
    }
}

/* Return true if A and B agree.  They lie between numbers whose lengths differ
   by LAST and NEXT, or -1 where there is none.  Padding may make up for so
   much.  */
static bool
agree_between_numbers (bool ignores_spaces, struct text a, struct text b,
                       int64_t last, int64_t next)
{
  if (a.size == b.size && same_bytes (a.bytes, b.bytes, a.size))
    return true;
  if (ignores_spaces)
    return equal_without_spaces (a, b);
  const struct between one = split_between (a, last >= 0, next >= 0);
  const struct between other = split_between (b, last >= 0, next >= 0);
  const int64_t before = llabs (one.before - other.before),
                after = llabs (one.after - other.after);
  last = max_int64 (last, 0);
  next = max_int64 (next, 0);
  return texts_equal (one.words, other.words)
         && (one.words.size == 0 ? before + after <= last + next
                                 : before <= last && after <= next);
}

/* Return where NUMBER ends.  The point of "1000." ends a sentence instead, if
   one follows the OTHER number in its LINE.  */
static const char *
end_of_number (const struct number *number, const struct number *other,
               struct text line)
{
  const char *after = end_of (other->text);
  return end_of (number->text)
         - (end_of (number->text)[-1] == '.' && after < end_of (line)
            && *after == '.');
}

/* Return true if lines that differ in bytes like C can be near.  */
static bool
may_vary (char c)
{
  return c_isdigit (c) || c == ' ' || c == '.' || c == ',' || c == '-'
         || c == '+' || c_tolower (c) == 'e' || c_tolower (c) == 'd';
}

/* Return true if A and B differ in a byte that cannot vary, soon after their
   common START.  That is far quicker to see than their numbers are to
   read.  */
static bool
differ_in_text (struct text a, struct text b, size_t start)
{
  enum
  {
    LOOKED_AT_BYTES = 48
  };
  a.size = min_size (a.size, start + LOOKED_AT_BYTES);
  b.size = min_size (b.size, start + LOOKED_AT_BYTES);
  for (size_t i = start, j = start;; i++, j++)
    {
      while (i < a.size && may_vary (a.bytes[i]))
        i++;
      if (i == a.size)
        return false;
      while (j < b.size && may_vary (b.bytes[j]))
        j++;
      if (j == b.size || a.bytes[i] != b.bytes[j])
        return j < b.size;
    }
}

/* Return true if the last NUMBERS of the SCANNERS are within TOLERANCE, under
   each reading that both have.  If not, set *GAP for the first that is
   not.  */
static bool
fields_agree (struct tolerance tolerance, const struct scanner scanners[SIDES],
              const struct number numbers[SIDES], struct gap_size *gap)
{
  for (enum comma_reading reading
       = are_surely_near (tolerance, numbers[OLD].value, numbers[NEW].value)
             ? AS_THOUSANDS
             : AS_SCANNED;
       reading < COMMA_READINGS; reading++)
    {
      char buffers[SIDES][MAX_NUMBER_BYTES];
      const struct number old
          = reread (&scanners[OLD], numbers[OLD], reading, buffers[OLD]),
          new = reread (&scanners[NEW], numbers[NEW], reading, buffers[NEW]);
      if (old.text.size == 0 || new.text.size == 0
          || are_near (tolerance, &old, &new))
        continue;
      if (gap)
        {
          gap->absolute = gap_between (&old, &new);
          gap->relative
              = gap->absolute
                / allowed_gap ((struct tolerance){ 1 }, old.value, new.value);
        }
      return false;
    }
  return true;
}

static ALWAYS_INLINE bool
numbers_agree (struct tolerance tolerance,
               const struct scanner scanners[SIDES],
               const struct number numbers[SIDES])
{
  if (scanners[OLD].has_commas || scanners[NEW].has_commas)
    return fields_agree (tolerance, scanners, numbers, NULL);
  return are_near (tolerance, &numbers[OLD], &numbers[NEW])
         && other_readings_agree (
             tolerance,
             (struct text[]){ scanners[OLD].field, scanners[NEW].field },
             numbers);
}

/* Like are_near_lines, by reading all numbers.  The first DIGITS_END bytes of
   A end in a digit that must be part of a number, unless they are none.  */
static bool
have_near_numbers (struct tolerance tolerance, bool ignores_spaces,
                   struct text a, struct text b, size_t digits_end)
{
  struct scanner scanners[SIDES] = { scanner_for (a, tolerance.separator),
                                     scanner_for (b, tolerance.separator) };
  const char *from[SIDES] = { a.bytes, b.bytes };
  for (int64_t last = -1;;)
    {
      const bool is_due = from[OLD] < a.bytes + digits_end;
      const struct number old
          = scan_number (&scanners[OLD], from[OLD],
                         is_due ? a.bytes + digits_end : end_of (a));
      if (is_due && old.text.size == 0)
        return false;
      const struct number numbers[SIDES]
          = { old, scan_number (&scanners[NEW], from[NEW], end_of (b)) };
      const struct text one = numbers[OLD].text, other = numbers[NEW].text;
      const bool is_last = one.size == 0;
      const int64_t next
          = is_last ? -1 : llabs ((int64_t) one.size - (int64_t) other.size);
      if (is_last != (other.size == 0)
          || !agree_between_numbers (
              ignores_spaces, text_between (from[OLD], one.bytes),
              text_between (from[NEW], other.bytes), last, next))
        return false;
      if (is_last)
        return true;
      if (!numbers_agree (tolerance, scanners, numbers))
        return false;
      from[OLD] = end_of_number (&numbers[OLD], &numbers[NEW], b);
      from[NEW] = end_of_number (&numbers[NEW], &numbers[OLD], a);
      last = next;
    }
}

bool
are_near_lines (struct tolerance tolerance, bool ignores_spaces, struct text a,
                struct text b)
{
  const size_t shorter = min_size (a.size, b.size);
  const size_t start = plain_common_prefix (a.bytes, b.bytes, shorter);
  if (start == a.size && start == b.size)
    return true;

  /* Digits that differ must be in a number, and not in a date or a word.  */
  if (start < shorter && c_isdigit (a.bytes[start])
      && c_isdigit (b.bytes[start]))
    return have_near_numbers (tolerance, ignores_spaces, a, b, start + 1);
  return !differ_in_text (a, b, start)
         && have_near_numbers (tolerance, ignores_spaces, a, b, 0);
}

struct gap_size
widest_gap_in (struct tolerance tolerance, bool ignores_spaces, struct text a,
               struct text b)
{
  struct gap_size widest = { 0, 0 };
  if (!are_near_lines ((struct tolerance){ 0, INFINITY, tolerance.separator },
                       ignores_spaces, a, b))
    return widest;
  struct scanner scanners[SIDES] = { scanner_for (a, tolerance.separator),
                                     scanner_for (b, tolerance.separator) };
  for (struct number numbers[SIDES]
       = { { { a.bytes, 0 } }, { { b.bytes, 0 } } };
       ;)
    {
      for (enum side side = OLD; side < SIDES; side++)
        numbers[side]
            = scan_number (&scanners[side], end_of (numbers[side].text),
                           end_of (scanners[side].line));
      if (numbers[OLD].text.size == 0 || numbers[NEW].text.size == 0)
        return widest;
      struct gap_size gap = { 0, 0 };
      fields_agree (tolerance, scanners, numbers, &gap);
      widest.relative
          = gap.relative > widest.relative ? gap.relative : widest.relative;
      widest.absolute
          = gap.absolute > widest.absolute ? gap.absolute : widest.absolute;
    }
}
