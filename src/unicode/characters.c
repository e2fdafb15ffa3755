#include <config.h>

#include "unicode/characters.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <unistr.h>
#include <uniwidth.h>
#include <wchar.h>
#include <wctype.h>

#include "c-ctype.h"
#include "xalloc.h"

/* A locale that is not installed leaves the C locale in force, as for any
   program.  But lack of memory must not change a result.  */
static void
set_locale (int category, const char *name)
{
  errno = 0;
  if (!setlocale (category, name) && errno == ENOMEM)
    xalloc_die ();
}

void
use_locale (void)
{
  static bool done;
  if (!done)
    set_locale (LC_ALL, "");
  done = true;
}

void
use_utf8 (void)
{
  if (strcmp (nl_langinfo (CODESET), "UTF-8") != 0)
    set_locale (LC_CTYPE, "C.UTF-8");
}

struct character
locale_character (struct text text)
{
  if (c_isascii (*text.bytes))
    return (struct character){ *text.bytes, 1 };
  mbstate_t state = { 0 };
  wchar_t wide;
  const size_t size = mbrtowc (&wide, text.bytes, text.size, &state);
  if (size == 0 || size > text.size)
    return (struct character){ INVALID_BYTE, 1 };
  return (struct character){ (int32_t) wide, size };
}

struct character
utf8_character (struct text text)
{
  if (c_isascii (*text.bytes))
    return (struct character){ *text.bytes, 1 };
  ucs4_t code;
  const int size = u8_mbtoucr (&code, (const uint8_t *) text.bytes, text.size);
  if (size < 0)
    return (struct character){ INVALID_BYTE, 1 };
  return (struct character){ (int32_t) code, size };
}

bool
is_locale_space (struct character character)
{
  return character.code != INVALID_BYTE && iswspace (character.code);
}

bool
is_all_space (struct text text)
{
  while (text.size > 0)
    {
      const struct character character = locale_character (text);
      if (!is_locale_space (character))
        return false;
      text = skip_bytes (text, character.size);
    }
  return true;
}

bool
is_ascii (struct text text)
{
  uint64_t seen = 0;
  for (uint64_t word; text.size >= sizeof word;
       text = skip_bytes (text, sizeof word))
    {
      memcpy (&word, text.bytes, sizeof word);
      seen |= word;
    }
  for (size_t i = 0; i < text.size; i++)
    seen |= (uint8_t) text.bytes[i];
  return (seen & UINT64_C (0x8080808080808080)) == 0;
}

bool
is_unicode_control (int32_t code)
{
  return (0x80 <= code && code <= 0x9f) || (0x2028 <= code && code <= 0x202e)
         || (0x2066 <= code && code <= 0x2069) || code == 0xfeff;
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
    glyph->width = snprintf (text, room, "<U+%04X>", (unsigned int) code);
}

struct glyph
next_glyph (struct display display, struct text text)
{
  if (c_isprint (*text.bytes))
    return (struct glyph){ { *text.bytes, 1 }, 1, "" };
  struct glyph glyph
      = { .character = display.assume_utf8 ? utf8_character (text)
                                           : locale_character (text) };
  const int32_t code = glyph.character.code;
  if (code != INVALID_BYTE)
    {
      const int width
          = display.assume_utf8 ? uc_width (code, "UTF-8") : wcwidth (code);
      glyph.width = width > 0 ? width : 0;
    }
  if (display.show_controls)
    choose_stand_in (&glyph, *text.bytes);
  return glyph;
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
