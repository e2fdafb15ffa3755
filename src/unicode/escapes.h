/* The escape sequences for colors and links in the output of other
   programs.  */

#ifndef MYDIFF_UNICODE_ESCAPES_H
#define MYDIFF_UNICODE_ESCAPES_H

#include "c-ctype.h"
#include "support/sink.h"
#include "unicode/prefixes.h"

/* Return the size of the escape sequence for a color that starts TEXT, or
   0.  */
static inline size_t
color_size (struct text text)
{
  if (!has_prefix (text, "\33["))
    return 0;
  size_t size = 2;
  while (size < text.size
         && (c_isdigit (text.bytes[size]) || text.bytes[size] == ';'
             || text.bytes[size] == ':'))
    size++;
  return size < text.size && text.bytes[size] == 'm' ? size + 1 : 0;
}

/* Return the size of the escape sequence that starts TEXT, if it starts or
   ends a link; or 0.  */
size_t link_size (struct text text);

/* Return TEXT without its colors.  The result may replace what SCRATCH
   holds.  */
struct text without_colors (struct text text, struct sink *scratch);

/* Return the LF or CRLF that ends LINE, which may be empty.  */
static inline struct text
line_end (struct text line)
{
  const size_t size = ends_in_newline (line)
                          ? 1 + (line.size > 1 && end_of (line)[-2] == '\r')
                          : 0;
  return skip_bytes (line, line.size - size);
}

/* Return LINE without its end and, as above, without its colors.  */
static inline struct text
bare_line (struct text line, struct sink *scratch)
{
  line.size -= line_end (line).size;
  return without_colors (line, scratch);
}

#endif
