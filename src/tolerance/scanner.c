#include <config.h>

#include "tolerance/scanner.h"

#include "tolerance/compounds.h"
#include "tolerance/notations.h"
#include "tolerance/symbols.h"
#include "unicode/prefixes.h"

void
start_scanning (struct number_scanner *scanner, struct text line,
                const char *separator)
{
  scanner->line = line;
  scanner->cells = separator ? first_cell (line, separator)
                             : (struct cell_cursor){ line };
  scanner->has_comma = memchr (line.bytes, ',', line.size) != NULL;
  scanner->number.text = (struct text){ line.bytes, 0 };
  scanner->list_end = scanner->spaced_end = line.bytes;
}

/* Return the kind of the mark at AT if a digit follows it, or else
   NO_MARK.  */
static ALWAYS_INLINE enum mark_kind
mark_before_digit (const char *at, const char *end)
{
  const struct mark mark = mark_at (at, end);
  return mark.kind != NO_MARK && has_digit_at (at + mark.size, end) ? mark.kind
                                                                    : NO_MARK;
}

/* Return true if a mark of KIND may join digits wherever it stands.  */
static ALWAYS_INLINE bool
may_join (enum mark_kind kind)
{
  return kind == POINT_MARK || kind == COMMA_MARK || kind == GROUP_MARK
         || kind == DOUBTFUL_MARK;
}

struct digit_stretch
{
  struct text text;
  bool may_be_list; /* Only points and commas join its digits.  */
};

/* Return the stretch that reaches from START at least to AT, which follows a
   run of digits.  A mark for thousands joins digits only beside a full
   group.  */
static struct digit_stretch
find_stretch (const char *start, const char *at, const char *end)
{
  bool may_be_list = true;
  size_t run = 0;
  while (at - run > start && run <= GROUP_DIGITS
         && c_isdigit (*(at - run - 1)))
    run++;
  for (enum mark_kind kind; may_join (kind = mark_before_digit (at, end));)
    {
      const struct text next = digits_at (at + mark_at (at, end).size, end);
      if (kind == GROUP_MARK && max_size (run, next.size) != GROUP_DIGITS)
        break;
      may_be_list &= kind == POINT_MARK || kind == COMMA_MARK;
      run = next.size;
      at = end_of (next);
    }
  return (struct digit_stretch){
    text_between (start, end_of_exponent (at, end)), may_be_list
  };
}

/* Return true if a word or a version goes on at AT.  */
static ALWAYS_INLINE bool
word_goes_on (const char *at, const char *end)
{
  return letter_size (at, end) > 0
         || (at < end && *at == '.' && at[-1] != '.'
             && letter_size (at + 1, end) > 0);
}

/* Return true if NUMBER is no part of a word, and a double can hold it.  */
static ALWAYS_INLINE bool
stands_alone (const struct number *number, const char *end)
{
  return !isnan (number->value) && !word_goes_on (end_of (number->text), end);
}

/* Return the start of the sign before the DIGITS in CELL, or DIGITS if there
   is no sign.  The last number ended at FROM.  A dash after a word or an
   integer is a hyphen, as in 10-20.  A dash after a fraction is a sign, as in
   1.5-2.5, because Fortran's columns may touch.  */
static ALWAYS_INLINE const char *
start_of_sign (struct text cell, const char *from, const char *digits)
{
  if (digits == from || digits[-1] == ' ' || digits[-1] == ',')
    return digits;
  const char *const sign = last_character (text_between (from, digits));
  if (sign_size (sign, digits) == 0)
    return digits;
  if (!ends_in_letter (text_between (cell.bytes, sign)))
    return sign;
  const char *before = sign;
  while (before > cell.bytes && !strchr (". ,;\t", before[-1])
         && sign - before < MAX_NUMBER_BYTES)
    before--;
  return sign == from && before > cell.bytes && before[-1] == '.' ? sign
                                                                  : digits;
}

/* Set *NUMBER to all of STRETCH, and return true if a notation allows that.  A
   comma is a decimal comma if it can be.  */
static bool
read_as_one (struct text stretch, const char *end, struct number *number)
{
  return ((memchr (stretch.bytes, ',', stretch.size)
           && fits_notation (stretch, COMMA_NOTATION, number))
          || fits_notation (stretch, POINT_NOTATION, number))
         && stands_alone (number, end);
}

/* Find the stretch that starts with the plain number *NUMBER.  If that stretch
   is not to be read as a list, replace *NUMBER by all of it.  The value is NaN
   if the stretch is text.  */
static void
read_stretch (struct number_scanner *scanner, struct number *number)
{
  const struct text cell = scanner->cells.cell;
  const struct digit_stretch stretch = find_stretch (
      number->text.bytes, end_of (number->text), end_of (cell));
  scanner->list_end = end_of (stretch.text);
  if (stretch.text.size <= number->text.size)
    return;
  scanner->stretch = stretch.text;

  struct number whole;
  const bool may_be_one
      = !stretch.may_be_list
        || (scanner->cells.separator && holds_only (cell, stretch.text));
  if (may_be_one && read_as_one (stretch.text, end_of (cell), &whole))
    *number = whole;
  else if (!stretch.may_be_list)
    *number = (struct number){ stretch.text, NAN };
}

/* Return true if CELL has a fraction or a symbol, so that it is more than a list
   of whole numbers.  */
static bool
is_amount (struct text cell)
{
  for (size_t i = 0; i < cell.size; i++)
    if (!c_isascii (cell.bytes[i]) || strchr (".,$%", cell.bytes[i]))
      return true;
  return false;
}

/* Like read_stretch, for a *NUMBER that a space follows.  Spaces are taken to
   separate thousands only in a cell, or before a decimal comma.  */
static void
read_spaced_stretch (struct number_scanner *scanner, struct number *number)
{
  const struct cell_cursor *cells = &scanner->cells;
  const struct text rest = text_between (
      number->text.bytes,
      end_of (cells->separator == tab_or_space ? scanner->line : cells->cell));
  struct number whole = read_number (rest, COMMA_NOTATION);
  const bool has_comma = memchr (whole.text.bytes, ',', whole.text.size);
  if (!has_comma && cells->separator)
    whole = read_number (rest, POINT_NOTATION);
  scanner->spaced_end = end_of (whole.text);
  if (!(has_comma || cells->separator) || whole.text.size > MAX_NUMBER_BYTES
      || !memchr (whole.text.bytes, ' ', whole.text.size))
    return;
  scanner->stretch = whole.text;
  if (cells->separator && cells->separator != tab_or_space
      && holds_only (cells->cell, whole.text) && is_amount (cells->cell)
      && stands_alone (&whole, end_of (rest)))
    *number = whole;
}

/* Extend the stretch of *NUMBER over an exponent without a letter, if it may
   have one.  Fortran leaves the letter out from the exponent 100 on, so only
   then does *NUMBER take in the exponent.  */
static void
read_bare_exponent (struct number_scanner *scanner, struct number *number)
{
  const char *const end = end_of (scanner->cells.cell);
  const struct number longer
      = read_number (text_between (number->text.bytes, end), FORTRAN_NOTATION);
  if (longer.text.size == 0 || word_goes_on (end_of (longer.text), end))
    return;
  scanner->stretch = longer.text;
  const struct text exponent = digits_at (end_of (number->text) + 1, end);
  if (exponent.size == MAX_BARE_EXPONENT_DIGITS && *exponent.bytes != '0'
      && !isnan (longer.value)
      && !may_join (mark_before_digit (end_of (exponent), end)))
    *number = longer;
}

/* Return true if NUMBER, which lies in CELL, is the base or the exponent of a
   power, as in 10^23, 10^{-3} or 10**3.  */
static bool
is_in_power (struct text cell, struct text number)
{
  struct text before = text_between (cell.bytes, number.bytes);
  if (!drop_suffix (&before, "{"))
    drop_suffix (&before, "(");
  return (end_of (number) < end_of (cell) && *end_of (number) == '^')
         || drop_suffix (&before, "^")
         || (drop_suffix (&before, "**") && before.size > 0
             && c_isdigit (end_of (before)[-1]));
}

/* Let the stretch of SCANNER, which is just its number, take in a comma before
   it that may be a decimal one.  After a word, a comma is punctuation.  */
static void
read_leading_comma (struct number_scanner *scanner)
{
  const struct text digits = scanner->stretch;
  struct text before
      = text_between (scanner->cells.cell.bytes, digits.bytes - 1);
  const bool is_quoted = drop_suffix (&before, "\"");
  if (digits_at (digits.bytes, end_of (digits)).size == digits.size
      && !ends_in_letter (before)
      && (is_quoted || before.size == 0
          || !strchr (",.)]}", end_of (before)[-1])))
    scanner->stretch = text_between (digits.bytes - 1, end_of (digits));
}

/* Return true if NUMBER, whose DIGITS follow its sign, is a whole number and
   the first part of a compound.  */
static ALWAYS_INLINE bool
starts_compound (const struct number *number, const char *digits,
                 const char *end)
{
  const struct text part = text_between (digits, end_of (number->text));
  return joint_size (end_of (part), end) > 0
         && !memchr (part.bytes, '.', part.size)
         && end_of_compound (part, end) > end_of (part);
}

/* Find the stretch of the number of SCANNER, which has those DIGITS and may go
   on.  Return true if it is still a number, and not text.  */
static bool
read_what_follows (struct number_scanner *scanner, const char *digits)
{
  struct number *const number = &scanner->number;
  const char *const end = end_of (scanner->cells.cell);
  const enum mark_kind next = mark_before_digit (end_of (number->text), end);
  if (next == SIGN_MARK)
    read_bare_exponent (scanner, number);
  else if (next == COMMA_MARK && digits < scanner->list_end)
    return !isnan (number->value);
  else if (may_join (next) && digits >= scanner->list_end)
    read_stretch (scanner, number);
  return stands_alone (number, end) && !starts_compound (number, digits, end);
}

/* Read the number whose DIGITS come first after FROM.  Return true if it is
   one, and is not text.  */
static ALWAYS_INLINE bool
read_next (struct number_scanner *scanner, const char *from,
           const char *digits)
{
  struct number *const number = &scanner->number;
  const struct text cell = scanner->cells.cell;
  const char *const end = end_of (cell);
  read_plain_number (text_between (start_of_sign (cell, from, digits), end),
                     number);
  if (end_of (number->text) <= digits)
    return false;
  if (digits >= scanner->list_end)
    scanner->stretch.size = 0;
  const char *const after = end_of (number->text);
  const bool is_spaced = after < end_of (scanner->line) && *after == ' ';
  if (is_spaced && after - digits <= GROUP_DIGITS
      && (scanner->has_comma || scanner->cells.separator)
      && digits >= scanner->list_end && digits >= scanner->spaced_end)
    read_spaced_stretch (scanner, number);
  const bool is_last = after == end || *after == '\n' || is_spaced;
  if ((is_last ? isnan (number->value) : !read_what_follows (scanner, digits))
      || is_in_power (cell, number->text))
    return false;
  if (scanner->stretch.size > 0)
    return true;
  scanner->stretch = number->text;
  if (digits > cell.bytes && digits[-1] == ',')
    read_leading_comma (scanner);
  return true;
}

/* If the word at AT is "nan", make it the number of SCANNER and return true.
   The last number ended at FROM.  */
static bool
read_nan (struct number_scanner *scanner, const char *from, const char *at)
{
  const struct text cell = scanner->cells.cell;
  struct text rest = text_between (at, end_of (cell));
  if (!(take_prefix (&rest, "nan") || take_prefix (&rest, "NaN")
        || take_prefix (&rest, "NAN"))
      || word_goes_on (rest.bytes, end_of (cell)))
    return false;
  scanner->stretch = text_between (start_of_sign (cell, from, at), rest.bytes);
  scanner->number = (struct number){ scanner->stretch };
  return true;
}

/* Return the end of the word that reaches from START at least to AT.  If it
   ends in digits, as R3 does in R3,5, those may start a stretch.  */
static ALWAYS_INLINE const char *
skip_word (struct number_scanner *scanner, const char *start, const char *at)
{
  const char *const end = end_of (scanner->cells.cell);
  at = end_of_letters (at, end);
  while (word_goes_on (at, end))
    at = end_of_letters (at + 1, end);

  /* The exponent of 0x1.8p+3 is part of the word.  */
  if (c_isdigit (*start) && c_tolower (at[-1]) == 'p'
      && mark_before_digit (at, end) == SIGN_MARK)
    at = end_of (digits_at (at + sign_size (at, end), end));
  if (joint_size (at, end) > 0)
    at = end_of_compound (text_between (start, at), end);
  if (at < scanner->list_end || !c_isdigit (at[-1])
      || !may_join (mark_before_digit (at, end)))
    return at;

  const char *digits = at;
  while (digits > start
         && (c_isdigit (digits[-1])
             || (digits[-1] == '.' && digits - 1 > start
                 && c_isdigit (digits[-2]))))
    digits--;
  const struct digit_stretch stretch = find_stretch (digits, at, end);
  scanner->stretch = stretch.text;
  scanner->list_end = end_of (stretch.text);
  return stretch.may_be_list ? at : scanner->list_end;
}

/* Like scan_number, within the present cell.  */
static ALWAYS_INLINE bool
scan_cell (struct number_scanner *scanner, const char *from, const char *limit)
{
  const struct text cell = scanner->cells.cell;
  const char *const end = end_of (cell);
  limit = limit < end ? limit : end;
  for (const char *at = from; at < limit;)
    {
      const char *stop;
      if (c_isdigit (*at)
          || (*at == '.' && has_digit_at (at + 1, end)
              && (at == cell.bytes || at[-1] != '.')))
        {
          if (read_next (scanner, from, at))
            return true;
          stop = end_of (scanner->number.text);
          stop = stop > at ? stop : at + 1;
        }
      else if (c_tolower (*at) == 'n' && read_nan (scanner, from, at))
        return true;
      else
        stop = at + letter_size (at, end);
      at = stop > at ? skip_word (scanner, at, stop)
                     : at + mark_at (at, end).size;
    }
  return false;
}

bool
scan_number (struct number_scanner *scanner, const char *limit)
{
  const char *from = end_of (scanner->number.text);
  scanner->stretch.size = 0;
  while (!scan_cell (scanner, from, limit))
    {
      if (end_of (scanner->cells.cell) >= limit)
        {
          scanner->number.text = scanner->stretch = empty_end (scanner->line);
          return false;
        }
      next_cell (&scanner->cells);
      from = scanner->cells.cell.bytes;
    }
  return true;
}

bool
may_have_decimal_comma (struct text line, const char *separator)
{
  struct number_scanner scanner;
  start_scanning (&scanner, line, separator);
  for (struct number whole;
       scanner.has_comma && scan_number (&scanner, end_of (line));)
    if (memchr (scanner.stretch.bytes, ',', scanner.stretch.size)
        && fits_notation (scanner.stretch, COMMA_NOTATION, &whole))
      return true;
  return false;
}
