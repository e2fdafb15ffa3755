/* Characters as a terminal shows them.  */

#ifndef UNICODE_DISPLAY_H
#define UNICODE_DISPLAY_H

#include "unicode/characters.h"

/* Return true for the C1 controls, for the marks that reorder or break a
   line, and for the byte-order mark.  */
bool is_unicode_control (int32_t code);

/* A character on display.  */
struct glyph
{
  struct character character;
  int width;
  char stand_in[sizeof "<U+10FFFF>"]; /* If not empty, shown instead.  */
};

struct display
{
  bool show_controls; /* Give a stand-in for what could drive a terminal.  */
  bool assume_utf8;
};

/* Return the glyph that starts the nonempty TEXT.  A tab has width 0.  */
struct glyph next_glyph (struct display display, struct text text);

/* Glyphs that are written as they are, and take at least a column each.  */
struct plain_run
{
  size_t size;
  int64_t width;
};

/* Return a run that starts TEXT and fits in ROOM columns.  It may be empty, or
   stop early, but it is much faster than a glyph at a time.  */
struct plain_run plain_run (struct display display, struct text text,
                            int64_t room);

/* Write TEXT with the stand-ins of DISPLAY.  */
void put_displayed (struct sink *sink, struct display display,
                    struct text text);

#endif
