#include <config.h>

#include "input/encoding.h"

#include <strings.h>

#include "c-ctype.h"

enum
{
  /* At most this many bytes are examined to recognize UTF-16 that has no
     byte-order mark.  */
  SAMPLE_BYTES = 4096,

  /* Appended UTF-8 is sought this far back from the last UTF-16.  */
  APPENDED_REACH = 1 << 20,

  /* Chinese in UTF-16 can look like a short line of 8-bit text by chance.  A
     line of this many bytes that has a space is taken to be real 8-bit
     text.  */
  CONCLUSIVE_LINE_BYTES = 24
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

/* Return a score for how much SAMPLE looks like UTF-16 whose high bytes are at
   offset HIGH in each unit.  The score is 0 if SAMPLE has stray control
   characters or surrogates.  Otherwise it must keep mostly to one script, or
   else have line ends and make no sense as 8-bit text.  */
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

/* Read SAMPLE as units of WIDTH bytes, with the high byte first if BIG is
   true.  Return a score for how common those units are in text.  */
static size_t
count_usual_units (struct text sample, size_t width, bool is_big)
{
  size_t score = 0;
  uint32_t last = 0;
  for (; sample.size >= width; sample = skip_bytes (sample, width))
    {
      uint32_t unit = 0;
      for (size_t i = 0; i < width; i++)
        unit = unit << 8 | (uint8_t) sample.bytes[is_big ? i : width - 1 - i];
      const bool is_east_asian = (0x3000 <= unit && unit < 0x3100)
                                 || (0x4e00 <= unit && unit < 0xa000)
                                 || (0xac00 <= unit && unit < 0xd7a4);
      score += 4 * (size_t) (unit < 0x80)
               + 2
                     * (size_t) (unit >> 8 == last >> 8
                                 || (width > 2 && unit < 0x110000))
               + is_east_asian;
      last = unit;
    }
  return score;
}

const char *
with_byte_order (const char *named, struct text text)
{
  static const char *const names[][2]
      = { { "UTF-16LE", "UTF-16BE" }, { "UTF-32LE", "UTF-32BE" } };
  const bool is_wider
      = strcasecmp (named, "UTF-32") == 0 || strcasecmp (named, "UTF32") == 0;
  if (!is_wider && strcasecmp (named, "UTF-16") != 0
      && strcasecmp (named, "UTF16") != 0)
    return named;
  const char *marked = marked_encoding (text);
  const struct text sample
      = { text.bytes, min_size (text.size, SAMPLE_BYTES) };
  const size_t width = is_wider ? 4 : 2;
  return names[is_wider][marked
                             ? strchr (marked, 'B') != NULL
                             : count_usual_units (sample, width, true)
                                   > count_usual_units (sample, width, false)];
}

/* Return true if TEXT, which is the rest of a file, starts with a line of
   UTF-8.  Read as UTF-16, a newline and the byte beside it would be a Gurmukhi
   or Gujarati letter, which is unlikely.  */
static bool
starts_narrow_line (struct text text)
{
  size_t size = 0;
  while (size < text.size && text.bytes[size] != '\n'
         && (is_text_byte (text.bytes[size]) || !c_isascii (text.bytes[size])))
    size++;
  if (size < 2 || (size < text.size && text.bytes[size] != '\n')
      || valid_utf8_length ((struct text){ text.bytes, size }) < size)
    return false;
  return text.bytes[size - 1] == '\r'
         || (size + 1 == text.size && size % 2 == 1)
         || (size + 1 >= text.size && text.size % 2 == 1)
         || (size >= CONCLUSIVE_LINE_BYTES / (size == text.size ? 3 : 1)
             && memchr (text.bytes, ' ', size));
}

/* Return true if TEXT, which has no NUL, is whole lines of UTF-8.  */
static bool
is_narrow_text (struct text text)
{
  size_t newlines = 0;
  for (size_t i = 0; i < text.size; i++)
    if (c_isascii (text.bytes[i]) && !is_text_byte (text.bytes[i]))
      return false;
    else
      newlines += text.bytes[i] == '\n';
  return ends_in_newline (text) && 2 * newlines < text.size
         && valid_utf8_length (text) == text.size;
}

size_t
find_appended_utf8 (struct text text)
{
  const char *last = memrchr (text.bytes, '\0', text.size);
  const size_t end = last ? (size_t) (last + 1 - text.bytes) : 0;
  for (size_t at = (end - min_size (end, APPENDED_REACH)) / 2 * 2;
       at + 2 <= end; at += 2)
    if (text.bytes[at] == '\n' && text.bytes[at + 1] == '\0'
        && starts_narrow_line (skip_bytes (text, at + 2)))
      return at + 2;
  return end % 2 == 0 && is_narrow_text (skip_bytes (text, end)) ? end : 0;
}

bool
is_mostly_utf8 (struct text text)
{
  int64_t lead = 0;
  for (struct character character; (text = skip_ascii (text)).size > 0;
       text = skip_bytes (text, character.size))
    lead += (character = utf8_character (text)).code == INVALID_BYTE ? -1 : 1;
  return lead > 0;
}

/* Western text has only a few accented letters.  It hardly ever has the signs
   that are tested here, but in Shift-JIS those bytes start the kana.  */
bool
looks_western (struct text text)
{
  size_t all = 0, odd = 0;
  for (struct text rest = text; (rest = skip_ascii (rest)).size > 0;)
    {
      size_t size = 0;
      while (size < rest.size && !c_isascii (rest.bytes[size])
             && (size < 2 || rest.bytes[size] != rest.bytes[size - 1]))
        size++;
      all += size;
      odd += size > 2 || strchr ("\x82\x83\x88\x89\x8b", *rest.bytes) ? size
                                                                      : 0;
      rest = skip_bytes (rest, size);
    }
  return odd < 3 || 2 * odd < all;
}
