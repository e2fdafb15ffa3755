/* The escape sequences for each color.  */

#ifndef MYDIFF_FORMAT_COMMON_PALETTE_H
#define MYDIFF_FORMAT_COMMON_PALETTE_H

#include "support/sink.h"

enum color
{
  COLOR_NONE,
  COLOR_HEADER,
  COLOR_LINE_NUMBERS,
  COLOR_CONTROL,
  COLOR_FRAME,

  /* Add an enum side to these.  */
  COLOR_CHANGED,
  COLOR_EMPHASIS = COLOR_CHANGED + SIDES,
  COLOR_MOVED = COLOR_EMPHASIS + SIDES,

  COLOR_TRAILING_SPACE = COLOR_MOVED + SIDES,
  COLOR_RESET,

  /* Not colors, but what surrounds their codes.  */
  COLOR_LEFT,
  COLOR_RIGHT,
  COLOR_UNUSED,
  COLORS
};

struct palette
{
  struct text sequences[COLORS];
  char *storage;
};

/* Set PALETTE to the default colors as amended by LIST.  If LIST is
   malformed, complain and return false.  The caller frees the storage.  */
bool parse_palette (const char *list, struct palette *palette);

/* Write the escape sequence that PALETTE has for COLOR.  */
void put_color (struct sink *sink, const struct palette *palette,
                enum color color);

#endif
