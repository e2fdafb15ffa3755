/* The characters that make up numbers, and those that make up words.  Text is
   taken to be UTF-8.  Each function looks at the byte AT, in text that stops
   at END.  */

#ifndef MYDIFF_TOLERANCE_SYMBOLS_H
#define MYDIFF_TOLERANCE_SYMBOLS_H

#include "c-ctype.h"
#include "unicode/characters.h"

/* Return true if AT is before END and points to a digit.  */
static inline bool
has_digit_at (const char *at, const char *end)
{
  return at < end && c_isdigit (*at);
}

/* Return the digits from AT on.  */
static inline struct text
digits_at (const char *at, const char *end)
{
  struct text digits = { at, 0 };
  while (has_digit_at (end_of (digits), end))
    digits.size++;
  return digits;
}

/* What a character can mean in a number.  */
enum mark_kind
{
  NO_MARK,
  SIGN_MARK,
  POINT_MARK,
  COMMA_MARK,
  SPACE_MARK,    /* It separates numbers, or else thousands.  */
  GROUP_MARK,    /* It separates thousands, like the apostrophe in 1'000.  */
  DOUBTFUL_MARK, /* Only some readers take it for a decimal point.  */
  DASH_MARK      /* It is no sign, but joins the parts of a date.  */
};

struct mark
{
  enum mark_kind kind;
  uint32_t size;
};

/* Like mark_at, for a character beyond ASCII.  */
struct mark wide_mark_at (const char *at, const char *end);

/* Return the mark at AT, which may be END.  */
static ALWAYS_INLINE struct mark
mark_at (const char *at, const char *end)
{
  static const uint8_t kinds[0x80]
      = { ['+'] = SIGN_MARK,  ['-'] = SIGN_MARK,  ['.'] = POINT_MARK,
          [','] = COMMA_MARK, [' '] = SPACE_MARK, ['\''] = GROUP_MARK };
  const uint8_t byte = at < end ? (uint8_t) *at : 0;
  return byte < 0x80 ? (struct mark){ kinds[byte], 1 }
                     : wide_mark_at (at, end);
}

/* Return the bytes of the plus or minus sign at AT, or 0 if there is none.  */
static ALWAYS_INLINE size_t
sign_size (const char *at, const char *end)
{
  const struct mark mark = mark_at (at, end);
  return mark.kind == SIGN_MARK ? mark.size : 0;
}

/* Return the end of the exponent at AT, such as e-5 or D+03.  Return AT if
   there is none.  */
static ALWAYS_INLINE const char *
end_of_exponent (const char *at, const char *end)
{
  if (at == end || (c_tolower (*at) != 'e' && c_tolower (*at) != 'd'))
    return at;
  const struct text digits = digits_at (at + 1 + sign_size (at + 1, end), end);
  return digits.size > 0 ? end_of (digits) : at;
}

/* Like letter_size, for a character beyond ASCII.  */
size_t wide_letter_size (const char *at, const char *end);

/* Return the bytes of the letter, digit or underscore at AT, which may be END.
   Return 0 for any other character.  */
static ALWAYS_INLINE size_t
letter_size (const char *at, const char *end)
{
  if (at == end)
    return 0;
  return c_isascii (*at) ? is_ascii_word_byte (*at)
                         : wide_letter_size (at, end);
}

/* Return the end of the letters, digits and underscores from AT on.  */
static ALWAYS_INLINE const char *
end_of_letters (const char *at, const char *end)
{
  for (size_t size; (size = letter_size (at, end)) > 0;)
    at += size;
  return at;
}

/* Return the start of the last character of TEXT, which is not empty.  */
static inline const char *
last_character (struct text text)
{
  return end_of (text)
         - (c_isascii (end_of (text)[-1]) ? 1 : last_utf8_size (text));
}

/* Return true if TEXT ends in a letter, a digit or an underscore.  */
static inline bool
ends_in_letter (struct text text)
{
  return text.size > 0 && letter_size (last_character (text), end_of (text));
}

#endif
