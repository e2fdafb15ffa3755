/* Characters as a terminal shows them.  */

#ifndef MYDIFF_UNICODE_DISPLAY_H
#define MYDIFF_UNICODE_DISPLAY_H

#include "c-ctype.h"
#include "support/sink.h"
#include "unicode/characters.h"

/* Return true for the C1 controls, for the marks that reorder or break a
   line, and for the byte-order mark.  */
bool is_unicode_control (int32_t code);

/* A character on display.  */
struct glyph
{
  struct character character; /* The first code, and the size of all.  */
  int width;
  char stand_in[sizeof "<U+10FFFF>"]; /* If not empty, shown instead.  */
};

struct display
{
  bool show_controls; /* Give a stand-in for what could drive a terminal.  */
  bool assume_utf8;
  bool by_clusters; /* Else each character is a glyph, as in GNU diff.  */
  bool reveals;     /* Also give one for what cannot be seen.  */
};

/* Return true if DISPLAY takes text as UTF-8.  */
static inline bool
reads_utf8 (struct display display)
{
  return display.assume_utf8 || is_utf8_locale ();
}

/* Return true if the nonempty TEXT starts with a glyph that is one printable
   ASCII byte, to which no accent is attached.  */
static inline bool
starts_with_ascii_glyph (struct text text)
{
  return c_isprint (*text.bytes) && c_isascii (text.bytes[text.size > 1]);
}

/* Return the glyph that starts the nonempty TEXT.  A tab has width 0.  */
struct glyph next_glyph (struct display display, struct text text);

/* Return the columns that TEXT takes.  */
int64_t display_width (struct display display, struct text text,
                       int64_t tab_size);

/* Write TEXT with the stand-ins of DISPLAY.  */
void put_displayed (struct sink *sink, struct display display,
                    struct text text);

#endif
