#include <config.h>

#include "unicode/display.h"

#include <stdio.h>
#include <uniwidth.h>
#include <wchar.h>

#include "c-ctype.h"
#include "unicode/clusters.h"

enum
{
  LAST_CODE = 0x10ffff
};

bool
is_unicode_control (int32_t code)
{
  return (0x80 <= code && code <= 0x9f) || (0x2028 <= code && code <= 0x202e)
         || (0x2066 <= code && code <= 0x2069) || code == 0xfeff;
}

static void
spell_code (struct glyph *glyph)
{
  glyph->width = snprintf (glyph->stand_in, sizeof glyph->stand_in, "<U+%04X>",
                           (unsigned int) glyph->character.code & 0x1fffff);
}

static void
choose_stand_in (struct glyph *glyph, uint8_t first_byte)
{
  const int32_t code = glyph->character.code;
  char *text = glyph->stand_in;
  const size_t room = sizeof glyph->stand_in;
  if (code == INVALID_BYTE)
    glyph->width = snprintf (text, room, "<%02X>", (unsigned int) first_byte);
  else if (c_iscntrl (code) && code != '\t')
    glyph->width = snprintf (text, room, "^%c", code ^ '@');
  else if (is_unicode_control (code))
    spell_code (glyph);
}

/* Make GLYPH, which starts TEXT, a whole cluster.  */
static void
take_cluster (struct glyph *glyph, struct display display, struct text text)
{
  text.size = cluster_size (text);
  if (!display.reveals || !hides_character (text))
    glyph->character.size = text.size;
  else if (is_invisible (glyph->character.code))
    {
      spell_code (glyph);
      return;
    }
  glyph->width
      = cluster_width ((struct text){ text.bytes, glyph->character.size });
}

struct glyph
next_glyph (struct display display, struct text text)
{
  if (starts_with_ascii_glyph (text))
    return (struct glyph){ { *text.bytes, 1 }, 1, "" };
  struct glyph glyph
      = { .character = display.assume_utf8 ? utf8_character (text)
                                           : locale_character (text) };
  const int32_t code = glyph.character.code;
  if (code != INVALID_BYTE)
    glyph.width = max_index (
        display.assume_utf8 ? code_width (code) : locale_width (code), 0);
  if (display.show_controls)
    choose_stand_in (&glyph, *text.bytes);
  if (display.by_clusters && reads_utf8 (display) && ' ' <= code
      && code <= LAST_CODE && !*glyph.stand_in)
    take_cluster (&glyph, display, text);
  return glyph;
}

int64_t
display_width (struct display display, struct text text, int64_t tab_size)
{
  int64_t width = 0;
  while (text.size > 0)
    {
      const struct glyph glyph = next_glyph (display, text);
      width += *text.bytes == '\t' ? tab_size - width % tab_size : glyph.width;
      text = skip_bytes (text, glyph.character.size);
    }
  return width;
}

void
put_displayed (struct sink *sink, struct display display, struct text text)
{
  while (display.show_controls && text.size > 0)
    {
      const struct glyph glyph = next_glyph (display, text);
      put_text (sink, *glyph.stand_in
                          ? string_text (glyph.stand_in)
                          : (struct text){ text.bytes, glyph.character.size });
      text = skip_bytes (text, glyph.character.size);
    }
  put_text (sink, text);
}
