#include <config.h>

#include "input/convert.h"

#include <errno.h>
#include <iconv.h>
#include <strings.h>

#include "input/encoding.h"
#include "input/utf16.h"
#include "support/thresholds.h"

/* Some codes stand for two characters.  If the output buffer fills up between
   those two, glibc's iconv repeats the second one forever.  So iconv gets
   slices whose output is sure to fit.  The worst case is TSCII, in which one
   byte can make twelve bytes of UTF-8.  */
enum
{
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

  /* iconv accepts codes beyond Unicode.  To find where such a code is in
     SLICE, convert again with room only for the valid output before it.  */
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
  const bool is_big = strcasecmp (encoding, "UTF-16BE") == 0;
  if ((is_big || strcasecmp (encoding, "UTF-16LE") == 0)
      && takes_path (DECODE_UTF16, text.size))
    return put_from_utf16 (sink, text, is_big);
  const bool keeps_ascii = strcasecmp (encoding, LEGACY_ENCODING) == 0;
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
      used = keeps_ascii ? slice.size - skip_ascii (slice).size : 0;
      put_bytes (sink, slice.bytes, used);
      if (used == 0 || used < slice.size)
        used += convert_slice (converter, skip_bytes (slice, used), sink, &ok);
    }
  iconv_close (converter);
  return done;
}
