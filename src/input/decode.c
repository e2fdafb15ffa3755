#include <config.h>

#include "input/decode.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <unistr.h>

#include "c-ctype.h"
#include "xalloc.h"

enum
{
  /* UTF-16 without a mark is recognized by this many bytes at most.  */
  SAMPLE_BYTES = 4096,

  /* If its output fills up between two characters that one code stands for,
     glibc's iconv repeats the second forever.  So it gets slices that are
     sure to fit: a byte of TSCII makes twelve of UTF-8, and none makes more.  */
  SLICE_BYTES = 1024,
  MAX_EXPANSION = 16
};

static bool
is_failure (iconv_t converter)
{
  return (intptr_t) converter == -1;
}

bool
is_known_encoding (const char *name)
{
  iconv_t converter = iconv_open ("UTF-8", name);
  return !is_failure (converter) && iconv_close (converter) == 0;
}

static const char *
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

/* Return the length of the valid UTF-8 that starts TEXT.  */
static size_t
valid_utf8_length (struct text text)
{
  const uint8_t *start = (const uint8_t *) text.bytes;
  const uint8_t *invalid
      = is_ascii (text) ? NULL : u8_check (start, text.size);
  return invalid ? (size_t) (invalid - start) : text.size;
}

/* Write to SINK what CONVERTER makes of SLICE, or what it still holds back if
   that is empty.  Return how many bytes that uses, and clear *OK if those that
   follow are not in the encoding.  */
static size_t
convert_slice (iconv_t converter, struct text slice, struct sink *sink,
               bool *ok)
{
  char chunk[SLICE_BYTES * MAX_EXPANSION];
  char *in = (char *) slice.bytes, *out = chunk;
  size_t left = slice.size, room = sizeof chunk;
  *ok = iconv (converter, left ? &in : NULL, &left, &out, &room) != (size_t) -1
        || errno == EINVAL;

  /* iconv lets codes beyond Unicode through.  Stopping it just short of one
     tells where that is in SLICE.  */
  room = valid_utf8_length (text_between (chunk, out));
  if (chunk + room < out)
    {
      in = (char *) slice.bytes;
      left = slice.size;
      out = chunk;
      iconv (converter, &in, &left, &out, &room);
      *ok = false;
    }
  put_text (sink, text_between (chunk, out));
  return slice.size - left;
}

size_t
put_decoded (struct sink *sink, struct text text, const char *encoding)
{
  iconv_t converter = iconv_open ("UTF-8", encoding);
  if (is_failure (converter))
    return 0;

  /* The last slice is empty, unless TEXT ends inside a character.  */
  size_t done = 0;
  bool ok = true;
  for (size_t used = 1; used > 0 && ok && !sink->failed; done += used)
    {
      const struct text slice
          = { text.bytes + done, min_size (text.size - done, SLICE_BYTES) };
      used = convert_slice (converter, slice, sink, &ok);
    }
  iconv_close (converter);
  return done;
}

/* Make what SINK holds the text of INPUT.  */
static void
adopt (struct input *input, const struct sink *sink)
{
  if (sink->failed)
    xalloc_die ();
  replace_input (input, sink->start, sink_contents (sink).size);
}

void
put_with_newlines (struct sink *sink, struct text text, bool lone_cr)
{
  for (const char *cr; (cr = memchr (text.bytes, '\r', text.size));)
    {
      put_text (sink, text_between (text.bytes, cr));
      text = text_between (cr + 1, end_of (text));
      if (text.size == 0 || *text.bytes != '\n')
        put_char (sink, lone_cr ? '\n' : '\r');
    }
  put_text (sink, text);
}

void
convert_line_ends (struct input *input, bool lone_cr)
{
  if (!memchr (input->text.bytes, '\r', input->text.size))
    return;
  struct sink sink = memory_sink (input->text.size);
  put_with_newlines (&sink, input->text, lone_cr);
  adopt (input, &sink);
}

bool
decode_input (struct input *input, const char *encoding, bool all_text,
              struct messages *messages)
{
  fill_input (input, SIZE_MAX);
  const struct text text = input->text;
  if (!encoding)
    encoding = wide_encoding (text);
  if (!encoding && !all_text && looks_binary (input))
    return true;

  size_t decoded = encoding ? 0 : valid_utf8_length (text);
  if (!encoding && decoded < text.size
      && without_mark (text).size == text.size)
    encoding = LEGACY_ENCODING;
  if (encoding)
    {
      struct sink sink = memory_sink (text.size);
      decoded = put_decoded (&sink, text, encoding);
      adopt (input, &sink);
    }
  if (decoded < text.size)
    {
      remark (messages,
              "%s: cannot be decoded as %s at byte offset %zu; name its "
              "encoding with --decode=ENC",
              input->file->name, encoding ? encoding : "UTF-8", decoded);
      return false;
    }
  input->text = without_mark (input->text);
  convert_line_ends (input, true);
  return true;
}
