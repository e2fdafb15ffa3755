#include <config.h>

#include "tolerance/near.h"

#include <stdlib.h>

#include "c-ctype.h"
#include "kernels/kernels.h"
#include "tolerance/notations.h"
#include "tolerance/scanner.h"
#include "tolerance/symbols.h"

/* The text between two numbers.  */
struct between
{
  struct text words;
  int64_t before, after; /* The spaces at each end that touch a number.  */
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

/* Return true if LINE is a row of an array of fractions, and the spaces that
   differ BEFORE and AFTER the WORDS between its numbers are padding.  numpy pads
   every number to the length of the longest in the whole array.  */
static bool
is_array_padding (struct text line, struct text words, int64_t before,
                  int64_t after)
{
  return memchr (line.bytes, '.', line.size)
         && (memchr (line.bytes, '[', line.size)
             || memchr (line.bytes, ']', line.size))
         && (words.size == 0
             || ((before == 0 || *words.bytes == ']' || *words.bytes == ',')
                 && (after == 0 || end_of (words)[-1] == '['
                     || end_of (words)[-1] == ',')));
}

/* Return true if the texts A and B, which each lie between two numbers, agree.
   In aligned columns, a longer number has fewer spaces beside it.  So the
   spaces beside a number may differ by as much as the lengths of the numbers
   do.  LAST is that difference for the numbers before the texts, and NEXT for
   the numbers after them.  Either is -1 if there is no such number.  SCANNER
   has read A and the number after it.  */
static bool
agree_between_numbers (bool ignores_spaces, struct text a, struct text b,
                       int64_t last, int64_t next,
                       const struct number_scanner *scanner)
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
         && ((one.words.size == 0 ? before + after <= last + next
                                  : before <= last && after <= next)
             || is_array_padding (scanner->line, one.words, before, after));
}

/* If the number of SCANNER ends in a point, as "1000." does, that point may be
   the full stop of a sentence.  Take it off the number if a point also follows
   the OTHER number.  */
static void
leave_full_stop (struct number_scanner *scanner,
                 const struct number_scanner *other)
{
  const char *const after = end_of (other->number.text);
  if (end_of (scanner->number.text)[-1] == '.' && after < end_of (other->line)
      && *after == '.')
    scanner->number.text.size--;
}

/* Return true if the byte C can be part of a number or of its padding.  */
static bool
may_vary (char c)
{
  return c_isdigit (c) || c == ' ' || c == '.' || c == ',' || c == '-'
         || c == '+' || c == '\'' || c_tolower (c) == 'e'
         || c_tolower (c) == 'd' || c_tolower (c) == 'n'
         || c_tolower (c) == 'a' || !c_isascii (c);
}

/* Return true if A and B differ soon after their common START, in a byte that
   cannot be part of a number.  That is far quicker to see than reading their
   numbers.  */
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

/* Two lines whose numbers are being compared.  */
struct line_comparison
{
  struct tolerance tolerance;
  struct number_scanner scanners[SIDES];
  enum
  {
    COMMA_UNSOUGHT,
    COMMA_ABSENT,
    COMMA_PRESENT
  } decimal_comma;

  /* Unless this is null, numbers that are too far apart are recorded here, and
     do not end the comparison.  */
  struct gap_size *widest;
};

static ALWAYS_INLINE void
start_comparison (struct line_comparison *lines, struct tolerance tolerance,
                  struct text a, struct text b)
{
  lines->tolerance = tolerance;
  start_scanning (&lines->scanners[OLD], a, tolerance.separator);
  start_scanning (&lines->scanners[NEW], b, tolerance.separator);
  lines->decimal_comma
      = lines->scanners[OLD].has_comma || lines->scanners[NEW].has_comma
            ? COMMA_UNSOUGHT
            : COMMA_ABSENT;
  lines->widest = NULL;
}

static bool
lines_have_decimal_comma (struct line_comparison *lines)
{
  const char *const separator = lines->tolerance.separator;
  if (lines->decimal_comma == COMMA_UNSOUGHT)
    lines->decimal_comma
        = may_have_decimal_comma (lines->scanners[OLD].line, separator)
                  || may_have_decimal_comma (lines->scanners[NEW].line,
                                             separator)
              ? COMMA_PRESENT
              : COMMA_ABSENT;
  return lines->decimal_comma == COMMA_PRESENT;
}

static void
widen_gap (struct gap_size *widest, const struct number *old,
           const struct number *new)
{
  const double absolute = gap_between (old, new);
  const double relative
      = absolute
        / allowed_gap ((struct tolerance){ 1 }, old->value, new->value);
  if (absolute > widest->absolute)
    widest->absolute = absolute;
  if (relative > widest->relative)
    widest->relative = relative;
  widest->has_zero |= old->value == 0 || new->value == 0;
}

/* Return the stretch of SCANNER after its number.  */
static struct text
rest_of_stretch (const struct number_scanner *scanner)
{
  return text_between (end_of (scanner->number.text),
                       end_of (scanner->stretch));
}

/* Return true if the stretches of LINES are near in NOTATION, or if one of
   them does not fit it.  */
static bool
agree_in_notation (const struct line_comparison *lines, enum notation notation)
{
  const struct number_scanner *old = &lines->scanners[OLD],
                              *new = &lines->scanners[NEW];
  struct number read[SIDES];
  if (!fits_notation (old->stretch, notation, &read[OLD])
      || !fits_notation (new->stretch, notation, &read[NEW]))
    return true;
  if (!isnan (read[OLD].value) && !isnan (read[NEW].value))
    return are_near (lines->tolerance, &read[OLD], &read[NEW]);

  /* Beyond the range of a double, only the first numbers may differ, and only
     by the relative tolerance.  */
  return texts_equal (rest_of_stretch (old), rest_of_stretch (new))
         && are_near ((struct tolerance){ lines->tolerance.relative },
                      &old->number, &new->number);
}

/* Return true if the stretch of SCANNER is its number and a signed
   exponent.  */
static bool
has_bare_exponent (const struct number_scanner *scanner)
{
  return sign_size (end_of (scanner->number.text), end_of (scanner->stretch));
}

/* Return the exponent of NUMBER, which is empty if there is none.  */
static ALWAYS_INLINE struct text
exponent_of (const struct number *number)
{
  return skip_bytes (number->text,
                     min_size (number->digits_end, number->text.size));
}

/* Return true if NUMBER has taken in an exponent without a letter.  */
static ALWAYS_INLINE bool
is_fortrans (const struct number *number)
{
  return sign_size (exponent_of (number).bytes, end_of (number->text));
}

/* Return true if the numbers A and B, of which one is Fortran's, agree.  That
   takes an exponent in both.  If neither has a letter, they may be lists.  */
static bool
agree_as_fortran (struct tolerance tolerance, const struct number *a,
                  const struct number *b)
{
  if (!is_fortrans (a) || !is_fortrans (b))
    return exponent_of (a).size > 0 && exponent_of (b).size > 0;
  struct number parts[] = { read_number (a->text, PLAIN_NOTATION),
                            read_number (b->text, PLAIN_NOTATION),
                            read_number (exponent_of (a), PLAIN_NOTATION),
                            read_number (exponent_of (b), PLAIN_NOTATION) };
  return are_near (tolerance, &parts[0], &parts[1])
         && are_near (tolerance, &parts[2], &parts[3]);
}

/* Return true if the stretches of LINES are near in all other readings.  */
static bool
other_readings_agree (struct line_comparison *lines)
{
  const struct number_scanner *old = &lines->scanners[OLD],
                              *new = &lines->scanners[NEW];
  if (texts_equal (old->stretch, new->stretch))
    return true;

  /* The stretch 1.5-150 may be the numbers 1.5 and -150, but it may also be
     Fortran's way to write 1.5e-150.  */
  if (has_bare_exponent (old) || has_bare_exponent (new))
    return has_bare_exponent (old) == has_bare_exponent (new)
           && agree_in_notation (lines, FORTRAN_NOTATION);
  if (is_fortrans (&old->number) || is_fortrans (&new->number))
    return agree_as_fortran (lines->tolerance, &old->number, &new->number);

  /* The point in 1.200 can mark thousands only beside a decimal comma.  */
  return agree_in_notation (lines, POINT_NOTATION)
         && (agree_in_notation (lines, COMMA_NOTATION)
             || !lines_have_decimal_comma (lines));
}

/* Return true if the number of SCANNER, one of LINES, may have a second
   meaning.  It may if its stretch is longer, or if it ends like 1,200.  */
static ALWAYS_INLINE bool
may_be_ambiguous (const struct line_comparison *lines,
                  const struct number_scanner *scanner)
{
  const int32_t mark = scanner->number.digits_end - GROUP_DIGITS - 1;
  return scanner->stretch.size != scanner->number.text.size
         || is_fortrans (&scanner->number)
         || (lines->decimal_comma != COMMA_ABSENT && mark > 0
             && !c_isdigit (scanner->number.text.bytes[mark]));
}

/* Return true if the numbers of LINES are near in every reading that both
   allow.  A "nan" is near only another, whatever their signs.  */
static ALWAYS_INLINE bool
numbers_agree (struct line_comparison *lines)
{
  const struct number_scanner *old = &lines->scanners[OLD],
                              *new = &lines->scanners[NEW];
  if (old->number.digits_end == 0 || new->number.digits_end == 0)
    return old->number.digits_end == new->number.digits_end;
  const bool is_near = are_near (lines->tolerance, &old->number, &new->number);
  if (lines->widest && !is_near)
    widen_gap (lines->widest, &old->number, &new->number);
  return lines->widest
         || (is_near
             && (!(may_be_ambiguous (lines, old)
                   || may_be_ambiguous (lines, new))
                 || other_readings_agree (lines)));
}

/* Return true if LINES are near, by reading all their numbers.  If DIGITS_END
   is not 0, the byte just before that offset in the old line is a digit that
   differs.  That digit must then turn out to be part of a number.  */
static bool
have_near_numbers (struct line_comparison *lines, bool ignores_spaces,
                   size_t digits_end)
{
  struct number_scanner *const old = &lines->scanners[OLD],
                               *const new = &lines->scanners[NEW];
  const char *const due = old->line.bytes + digits_end;
  for (int64_t last = -1;;)
    {
      const char *const from[SIDES]
          = { end_of (old->number.text), end_of (new->number.text) };
      const bool is_due = from[OLD] < due;
      const bool is_found
          = scan_number (old, is_due ? due : end_of (old->line));
      if ((is_due && !is_found)
          || scan_number (new, end_of (new->line)) != is_found)
        return false;
      const struct text *one = &old->number.text, *other = &new->number.text;
      const int64_t next
          = is_found ? llabs ((int64_t) one->size - (int64_t) other->size)
                     : -1;
      if (!agree_between_numbers (
              ignores_spaces, text_between (from[OLD], one->bytes),
              text_between (from[NEW], other->bytes), last, next, old))
        return false;
      if (!is_found)
        return true;
      if (!numbers_agree (lines))
        return false;
      leave_full_stop (old, new);
      leave_full_stop (new, old);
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
  const bool differ_in_digit = start < shorter && c_isdigit (a.bytes[start])
                               && c_isdigit (b.bytes[start]);
  if (!differ_in_digit && differ_in_text (a, b, start))
    return false;
  struct line_comparison lines;
  start_comparison (&lines, tolerance, a, b);
  return have_near_numbers (&lines, ignores_spaces,
                            differ_in_digit ? start + 1 : 0);
}

bool
are_near_stretches (struct tolerance tolerance, bool has_decimal_comma,
                    struct text a, struct text b)
{
  /* Under a separator, each stretch is read as a cell of its own.  */
  tolerance.separator = tolerance.separator ? "\n" : NULL;
  struct line_comparison lines;
  start_comparison (&lines, tolerance, a, b);
  lines.decimal_comma = has_decimal_comma ? COMMA_PRESENT : COMMA_UNSOUGHT;
  return texts_equal (a, b) || have_near_numbers (&lines, false, 0);
}

struct gap_size
widest_gap_in (struct tolerance tolerance, bool ignores_spaces, struct text a,
               struct text b)
{
  struct gap_size widest = { 0 };
  struct line_comparison lines;
  start_comparison (&lines, tolerance, a, b);
  lines.widest = &widest;
  if (!have_near_numbers (&lines, ignores_spaces, 0))
    return (struct gap_size){ 0 };
  widest.differ_in_numbers_alone = true;
  return widest;
}
