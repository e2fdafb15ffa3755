/* Text as people save it: any encoding, any line ends.  */

#ifndef INPUT_DECODE_H
#define INPUT_DECODE_H

#include "input/source.h"
#include "process/messages.h"

/* What text that is not valid UTF-8 is taken for.  */
#define LEGACY_ENCODING "WINDOWS-1252"

#define UTF8_MARK "\xef\xbb\xbf"

bool is_known_encoding (const char *name);

/* Return the name of the UTF-16 or UTF-32 encoding that TEXT starts in, or
   null if it seems to be neither.  */
const char *wide_encoding (struct text text);

/* Write TEXT, which is in ENCODING, to SINK as UTF-8.  Return how many of
   its bytes could be decoded.  */
size_t put_decoded (struct sink *sink, struct text text, const char *encoding);

/* Read all of INPUT as ENCODING, or as what it seems to be if that is null,
   and make it UTF-8 with plain newlines and no byte-order mark.  Binary
   input stays as it is, unless ALL_TEXT.  On failure add to MESSAGES and
   return false.  */
bool decode_input (struct input *input, const char *encoding, bool all_text,
                   struct messages *messages);

/* Write TEXT to SINK with LF for each CRLF, and for each LONE_CR too.  */
void put_with_newlines (struct sink *sink, struct text text, bool lone_cr);

/* Do that to the text of INPUT.  */
void convert_line_ends (struct input *input, bool lone_cr);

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
