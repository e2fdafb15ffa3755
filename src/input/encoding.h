/* Telling the encoding of a text from its bytes.  */

#ifndef MYDIFF_INPUT_ENCODING_H
#define MYDIFF_INPUT_ENCODING_H

#include "unicode/characters.h"

/* What text that is not valid UTF-8 is taken for.  */
#define LEGACY_ENCODING "WINDOWS-1252"

#define UTF8_MARK "\xef\xbb\xbf"

/* Return the name of the UTF-16 or UTF-32 encoding whose byte-order mark
   starts TEXT, or null.  */
const char *marked_encoding (struct text text);

/* Return the same as marked_encoding, but also recognize UTF-16 without a
   byte-order mark.  */
const char *wide_encoding (struct text text);

/* If NAMED is UTF-16 or UTF-32 without a byte order, return the name of the
   variant that has the byte order of TEXT.  Otherwise return NAMED.  */
const char *with_byte_order (const char *named, struct text text);

/* Return the offset of UTF-8 that was appended to the UTF-16LE in TEXT, or
   0.  */
size_t find_appended_utf8 (struct text text);

/* Return true if TEXT has more characters of UTF-8 beyond ASCII than stray
   bytes.  */
bool is_mostly_utf8 (struct text text);

/* Return true if TEXT makes sense in LEGACY_ENCODING.  */
bool looks_western (struct text text);

/* Return the length of the valid UTF-8 that starts TEXT.  */
size_t valid_utf8_length (struct text text);

/* Return TEXT without the byte-order mark of UTF-8, if it starts with one.  */
static inline struct text
without_mark (struct text text)
{
  const struct text mark = string_text (UTF8_MARK);
  return text.size >= mark.size
                 && memcmp (text.bytes, mark.bytes, mark.size) == 0
             ? skip_bytes (text, mark.size)
             : text;
}

#endif
