#include <config.h>

#include "input/utf16.h"

#include "kernels/kernels.h"

enum
{
  UNIT_BYTES = 2,
  GROUP_UNITS = 16,
  GROUP_BYTES = GROUP_UNITS * UNIT_BYTES,
  SLICE_BYTES = 4096,

  LEADING = 0xd800,
  TRAILING = 0xdc00,
  SURROGATE_BITS = 10,
  FIRST_PAIRED = 0x10000
};

/* If the group of units at BYTES is ASCII, store it at TO and return true.  */
static ALWAYS_INLINE bool
narrow_group (char *to, const char *bytes, bool is_big_endian)
{
  const bool is_swapped
      = is_big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
  uint64_t seen = 0;
#pragma GCC unroll 4
  for (size_t at = 0; at < GROUP_BYTES; at += sizeof seen)
    seen |= word_at (bytes + at);
  if (seen & UINT64_C (0x0001000100010001) * (is_swapped ? 0x80ff : 0xff80))
    return false;
  uint16_t units[GROUP_UNITS];
  memcpy (units, bytes, sizeof units);
  for (size_t i = 0; i < GROUP_UNITS; i++)
    to[i] = (char) (units[i] | units[i] >> 8);
  return true;
}

static uint32_t
unit_at (const char *bytes, bool is_big_endian)
{
  return (uint32_t) (uint8_t) bytes[!is_big_endian] << 8
         | (uint8_t) bytes[is_big_endian];
}

static ALWAYS_INLINE char *
store_utf8 (char *to, uint32_t code)
{
  if (code < 0x80)
    {
      *to = (char) code;
      return to + 1;
    }
  if (code < 0x800)
    *to++ = (char) (0xc0 | code >> 6);
  else
    {
      if (code < FIRST_PAIRED)
        *to++ = (char) (0xe0 | code >> 12);
      else
        {
          *to++ = (char) (0xf0 | code >> 18);
          *to++ = (char) (0x80 | (code >> 12 & 0x3f));
        }
      *to++ = (char) (0x80 | (code >> 6 & 0x3f));
    }
  *to = (char) (0x80 | (code & 0x3f));
  return to + 1;
}

/* Store at *TO the character that starts TEXT, and move *TO on.  Return its
   size in TEXT, or 0 if there is none.  */
static ALWAYS_INLINE size_t
convert_character (char **to, struct text text, bool is_big_endian)
{
  if (text.size < UNIT_BYTES)
    return 0;
  uint32_t code = unit_at (text.bytes, is_big_endian);
  if ((code - LEADING) >> (SURROGATE_BITS + 1))
    {
      *to = store_utf8 (*to, code);
      return UNIT_BYTES;
    }
  const uint32_t next = text.size / UNIT_BYTES < 2
                            ? 0
                            : unit_at (text.bytes + UNIT_BYTES, is_big_endian);
  if (code >= TRAILING || (next - TRAILING) >> SURROGATE_BITS)
    return 0;
  code = FIRST_PAIRED
         + ((code - LEADING) << SURROGATE_BITS | (next - TRAILING));
  *to = store_utf8 (*to, code);
  return 2 * (size_t) UNIT_BYTES;
}

/* Convert about a slice of TEXT, and return how much.  */
static size_t
put_slice (struct sink *sink, struct text text, bool is_big_endian)
{
  char chunk[2 * SLICE_BYTES];
  char *to = chunk;
  size_t at = 0;
  for (size_t size = 1; size > 0 && at < SLICE_BYTES;)
    if (text.size - at >= GROUP_BYTES
        && narrow_group (to, text.bytes + at, is_big_endian))
      {
        prefetch_ahead (text.bytes + at, 1);
        to += GROUP_UNITS;
        at += GROUP_BYTES;
      }
    else
      for (const size_t end = at + GROUP_BYTES; size > 0 && at < end;
           at += size)
        size = convert_character (&to, skip_bytes (text, at), is_big_endian);
  put_text (sink, text_between (chunk, to));
  return at;
}

size_t
put_from_utf16 (struct sink *sink, struct text text, bool is_big_endian)
{
  size_t done = 0;
  for (size_t size = 1; size > 0 && !sink->failed; done += size)
    size = put_slice (sink, skip_bytes (text, done), is_big_endian);
  return done;
}
