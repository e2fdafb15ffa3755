#include <config.h>

#include "input/encoding.h"

#include "c-ctype.h"

/* UTF-16 without a mark is recognized by this many bytes at most.  */
enum
{
  SAMPLE_BYTES = 4096
};

const char *
marked_encoding (struct text text)
{
  /* The mark of UTF-32LE starts with that of UTF-16LE.  */
  static const struct
  {
    struct text mark;
    const char *name;
  } marks[] = {
    { { "\xff\xfe\0\0", 4 }, "UTF-32LE" },
    { { "\0\0\xfe\xff", 4 }, "UTF-32BE" },
    { { "\xff\xfe", 2 }, "UTF-16LE" },
    { { "\xfe\xff", 2 }, "UTF-16BE" },
  };
  for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
    if (text.size >= marks[i].mark.size
        && memcmp (text.bytes, marks[i].mark.bytes, marks[i].mark.size) == 0)
      return marks[i].name;
  return NULL;
}

static bool
is_text_byte (int c)
{
  return c_isprint (c) || c_isspace (c) || c == '\33';
}

/* Return how much SAMPLE looks like UTF-16 whose high bytes are at offset
   HIGH in each unit: 0 if not at all.  Text has no stray controls or
   surrogates.  It keeps mostly to one script, or else has line ends and
   does not read as 8-bit text.  */
static size_t
utf16_likeness (struct text sample, int high)
{
  enum
  {
    MIN_UNITS = 4,
    SURROGATE_MASK = 0xfc,
    LEADING = 0xd8,
    TRAILING = 0xdc
  };
  const uint8_t *bytes = (const uint8_t *) sample.bytes;
  const size_t units = sample.size / 2;
  size_t ascii = 0, familiar = 0, narrow = 0, line_ends = 0;
  for (size_t i = 0; i < units; i++)
    {
      const int page = bytes[2 * i + high];
      const int last_page = i > 0 ? bytes[2 * i - 2 + high] : 0;
      const int low = bytes[2 * i + !high];
      const int unit = page << 8 | low;
      if ((unit < ' ' && !is_text_byte (unit)) || unit >= 0xfffe
          || ((page & SURROGATE_MASK) == TRAILING)
                 != ((last_page & SURROGATE_MASK) == LEADING))
        return 0;
      ascii += c_isascii (unit);
      line_ends += unit == '\n' || unit == '\r';
      if (c_isascii (unit) || page == last_page)
        familiar++;
      else
        narrow += is_text_byte (page) && is_text_byte (low);
    }
  const bool is_text = line_ends > 0
                           ? 2 * narrow < units
                           : units >= MIN_UNITS && 2 * familiar > units;
  return is_text ? ascii + line_ends : 0;
}

const char *
wide_encoding (struct text text)
{
  const char *marked = marked_encoding (text);
  if (marked)
    return marked;
  const struct text sample
      = { text.bytes, min_size (text.size, SAMPLE_BYTES) };
  const size_t little = utf16_likeness (sample, 1);
  const size_t big = utf16_likeness (sample, 0);
  if (little + big == 0)
    return NULL;
  return little >= big ? "UTF-16LE" : "UTF-16BE";
}

size_t
valid_utf8_length (struct text text)
{
  struct text rest = text;
  while ((rest = skip_ascii (rest)).size > 0)
    do
      {
        const struct character character = utf8_character (rest);
        if (character.code == INVALID_BYTE)
          return text.size - rest.size;
        rest = skip_bytes (rest, character.size);
      }
    while (rest.size > 1 && !c_isascii (rest.bytes[0] | rest.bytes[1]));
  return text.size;
}
