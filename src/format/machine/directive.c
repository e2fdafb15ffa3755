#include <config.h>

#include "format/machine/directive.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#include "c-ctype.h"
#include "error.h"
#include "format/settings.h"
#include "process/status.h"

/* As in printf.  */
struct printf_conversion
{
  bool left_justified, zero_padded, grouped;
  int64_t width, precision; /* The precision is negative if not given.  */
  char kind;
};

/* Read digits from *FORMAT; any size past the limit is as good as another.  */
static int64_t
read_size (const char **format)
{
  int64_t size = 0;
  for (; c_isdigit (**format); ++*format)
    if (size <= MAX_COLUMNS)
      size = 10 * size + **format - '0';
  return size;
}

/* Fill CONVERSION from FORMAT, and return a pointer to its kind.  */
static const char *
read_conversion (const char *format, struct printf_conversion *conversion)
{
  *conversion = (struct printf_conversion){ .precision = -1 };
  for (; *format == '-' || *format == '0' || *format == '\''; format++)
    {
      conversion->left_justified |= *format == '-';
      conversion->zero_padded |= *format == '0';
      conversion->grouped |= *format == '\'';
    }
  conversion->width = read_size (&format);
  if (*format == '.')
    {
      format++;
      conversion->precision = read_size (&format);
    }
  conversion->kind = *format;
  return format;
}

/* Read 'C' or '\OOO' from FORMAT into *BYTE; return what follows or null.  */
static const char *
read_quoted (const char *format, char *byte)
{
  enum
  {
    MAX_OCTAL_DIGITS = 3
  };
  if (*format++ != '\'' || *format == '\'' || !*format)
    return NULL;
  int value = (uint8_t) *format++;
  if (value == '\\')
    {
      const size_t digits = strspn (format, "01234567");
      if (digits == 0 || digits > MAX_OCTAL_DIGITS)
        return NULL;
      value = (int) strtoimax (format, NULL, 8);
      format += digits;
    }
  *byte = (char) value;
  return *format == '\'' ? format + 1 : NULL;
}

static int
spell (char *digits, size_t room, const struct printf_conversion *conversion,
       int64_t value)
{
  switch (conversion->kind)
    {
    case 'o':
      return snprintf (digits, room, "%" PRIo64, (uint64_t) value);
    case 'x':
      return snprintf (digits, room, "%" PRIx64, (uint64_t) value);
    case 'X':
      return snprintf (digits, room, "%" PRIX64, (uint64_t) value);
    default:
      return __extension__ snprintf (
          digits, room, conversion->grouped ? "%'" PRId64 : "%" PRId64, value);
    }
}

static void
put_converted (struct sink *out, const struct printf_conversion *conversion,
               int64_t value)
{
  if (conversion->width > MAX_COLUMNS || conversion->precision > MAX_COLUMNS)
    error (STATUS_TROUBLE, 0,
           "a field in a format is wider than the limit of %d", MAX_COLUMNS);
  char digits[64];
  const int length = value == 0 && conversion->precision == 0
                         ? 0
                         : spell (digits, sizeof digits, conversion, value);
  const bool fills_with_zeros = conversion->zero_padded
                                && !conversion->left_justified
                                && conversion->precision < 0;
  const int64_t least
      = fills_with_zeros ? conversion->width : conversion->precision;
  const int64_t zeros = max_int64 (least - length, 0);
  const int64_t spaces = conversion->width - zeros - length;
  put_repeated (out, ' ', conversion->left_justified ? 0 : spaces);
  put_repeated (out, '0', zeros);
  put_bytes (out, digits, length);
  put_repeated (out, ' ', conversion->left_justified ? spaces : 0);
}

const char *
put_directive (struct sink *out, const char *format,
               struct variables variables)
{
  struct printf_conversion conversion;
  const char *kind = read_conversion (format, &conversion);
  const int64_t value = *kind && strchr ("doxX", *kind)
                            ? variables.value (variables.context, kind[1])
                            : -1;
  if (value >= 0)
    {
      if (out)
        put_converted (out, &conversion, value);
      return kind + 2;
    }

  char byte = '%';
  const char *after = *format == '%' ? format + 1
                      : *kind == 'c' ? read_quoted (kind + 1, &byte)
                                     : NULL;
  if (out)
    put_bytes (out, after ? &byte : "%", 1);
  return after ? after : format;
}

/* Read a number or a variable from FORMAT, and then END.  Return what
   follows, or null.  */
static const char *
read_operand (const char *format, char end, struct variables variables,
              int64_t *value)
{
  if (c_isdigit (*format))
    {
      char *after;
      errno = 0;
      *value = strtoimax (format, &after, 10);
      return errno == 0 && *after == end ? after + 1 : NULL;
    }
  *value = variables.value (variables.context, *format);
  return *value >= 0 && format[1] == end ? format + 2 : NULL;
}

const char *
read_condition (const char *format, struct variables variables, bool *holds)
{
  int64_t left = 0, right = 0;
  format = *format == '(' ? read_operand (format + 1, '=', variables, &left)
                          : NULL;
  format = format ? read_operand (format, '?', variables, &right) : NULL;
  *holds = left == right;
  return format;
}
