#include <config.h>

#include "tolerance/fields.h"

#include <string.h>

#include "tolerance/compounds.h"

/* Return the field that starts TEXT.  A newline ends it, even in quotes.  */
static struct text
first_field (struct text text, const char *separator)
{
  const size_t size = strlen (separator);
  bool is_quoted = false;
  const char *at = text.bytes;
  for (; at < end_of (text) && *at != '\n'; at++)
    if (*at == '"')
      is_quoted = !is_quoted;
    else if (*at == *separator && !is_quoted
             && (size == 1
                 || ((size_t) (end_of (text) - at) >= size
                     && memcmp (at, separator, size) == 0)))
      break;
  return text_between (text.bytes, at);
}

struct scanner
scanner_for (struct text line, const char *separator)
{
  return (struct scanner){ line, separator,
                           separator ? first_field (line, separator) : line };
}

static struct text
without_blanks (struct text text)
{
  while (text.size > 0 && c_isspace (*text.bytes))
    text = skip_bytes (text, 1);
  while (text.size > 0 && c_isspace (end_of (text)[-1]))
    text.size--;
  return text;
}

/* Return FIELD without its quotes and the space around them.  */
static struct text
content_of (struct text field)
{
  field = without_blanks (field);
  return field.size > 1 && *field.bytes == '"' && end_of (field)[-1] == '"'
             ? without_blanks (
                 (struct text){ field.bytes + 1, field.size - 2 })
             : field;
}

/* Return the end of the digits that start TEXT, with any groups of thousands
   after a MARK.  */
static const char *
end_of_groups (struct text text, char mark)
{
  const struct text first = digits_at (text.bytes, end_of (text));
  const char *at = end_of (first);
  while (first.size > 0 && first.size <= GROUP_DIGITS && *first.bytes != '0'
         && at < end_of (text) && *at == mark
         && digits_at (at + 1, end_of (text)).size == GROUP_DIGITS)
    at += 1 + GROUP_DIGITS;
  return at;
}

/* Return TEXT as one number with POINT for its point, and the other of comma
   and period between thousands; or else an empty one.  It is spelt in
   BUFFER.  */
static struct number
respell (struct text text, char point, char buffer[MAX_NUMBER_BYTES])
{
  const struct number none = { { buffer, 0 } };
  if (text.size == 0 || text.size > MAX_NUMBER_BYTES)
    return none;
  const char mark = point == ',' ? '.' : ',';
  const char *const whole_end
      = end_of_groups (skip_bytes (text, is_sign (*text.bytes)), mark);
  if (whole_end < end_of (text) && *whole_end == mark)
    return none;
  size_t size = 0;
  for (const char *at = text.bytes; at < end_of (text); at++)
    if (*at == point ? !has_digit_at (at + 1, end_of (text))
                     : *at == mark && at >= whole_end)
      return none;
    else if (*at != mark)
      buffer[size++] = (char) (*at == point ? '.' : *at);
  const struct number number
      = next_number ((struct text){ buffer, size }, buffer);
  return number.text.size == size ? number : none;
}

static struct number
respell_as (enum comma_reading reading, struct text text,
            char buffer[MAX_NUMBER_BYTES])
{
  if (reading == AS_SCANNED)
    {
      const struct number decimal = respell (text, ',', buffer);
      if (decimal.text.size > 0)
        return decimal;
    }
  return respell (text, '.', buffer);
}

struct number
reread (const struct scanner *scanner, struct number number,
        enum comma_reading reading, char buffer[MAX_NUMBER_BYTES])
{
  return scanner->has_commas ? respell_as (reading, number.text, buffer)
                             : number;
}

/* Return the next number of the field of SCANNER, as scan_number does.  */
static struct number
scan_field (struct scanner *scanner, const char *from, const char *limit)
{
  const struct text field = scanner->field;
  scanner->has_commas = false;
  if (from <= field.bytes && memchr (field.bytes, ',', field.size))
    {
      char buffer[MAX_NUMBER_BYTES];
      const struct text content = content_of (field);
      const struct number number = respell_as (AS_SCANNED, content, buffer);
      if ((scanner->has_commas = number.text.size > 0))
        return (struct number){ content, number.value };
    }
  return next_number_before (field, from > field.bytes ? from : field.bytes,
                             limit < end_of (field) ? limit : end_of (field));
}

struct number
scan_fields (struct scanner *scanner, const char *from, const char *limit)
{
  for (;;)
    {
      const char *const end = end_of (scanner->field);
      if (from < end)
        {
          const struct number number = scan_field (scanner, from, limit);
          if (number.text.size > 0)
            return number;
        }
      if (end >= limit)
        return (struct number){ empty_end (scanner->line), 0 };
      scanner->field = first_field (
          text_between (end + (*end == '\n' ? 1 : strlen (scanner->separator)),
                        end_of (scanner->line)),
          scanner->separator);
    }
}
