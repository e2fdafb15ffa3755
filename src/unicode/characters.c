#include <config.h>

#include "unicode/characters.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <unistr.h>
#include <wchar.h>
#include <wctype.h>

#include "c-ctype.h"
#include "hard-locale.h"
#include "xalloc.h"

static bool is_utf8;

/* If the locale is not installed, the C locale stays in force, as in any
   program.  But if loading fails for lack of memory, that is an error, because
   it must not change the result.  */
static void
set_locale (int category, const char *name)
{
  errno = 0;
  if (!setlocale (category, name) && errno == ENOMEM)
    xalloc_die ();
  is_utf8 = strcmp (nl_langinfo (CODESET), "UTF-8") == 0;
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
  if (!is_utf8)
    set_locale (LC_CTYPE, "C.UTF-8");
}

/* musl calls every category of C.UTF-8 "C", but for LC_CTYPE.  */
bool
has_time_locale (void)
{
  const char *name = "";
  const char *const variables[] = { "LC_ALL", "LC_TIME", "LANG" };
  for (size_t i = 0; i < sizeof variables / sizeof *variables && !*name; i++)
    {
      const char *value = getenv (variables[i]);
      name = value ? value : "";
    }
  return hard_locale (LC_TIME) || (is_utf8 && strcmp (name, "C.UTF-8") == 0);
}

bool
is_utf8_locale (void)
{
  return is_utf8;
}

struct character
locale_character (struct text text)
{
  if (c_isascii (*text.bytes))
    return (struct character){ *text.bytes, 1 };
  const struct character utf8 = utf8_character (text);
  if (is_utf8 && utf8.code != INVALID_BYTE)
    return utf8;
  mbstate_t state = { 0 };
  wchar_t wide;
  const size_t size = mbrtowc (&wide, text.bytes, text.size, &state);
  if (size == 0 || size > text.size)
    return (struct character){ INVALID_BYTE, 1 };
  return (struct character){ (int32_t) wide, size };
}

struct character
rare_utf8_character (struct text text)
{
  ucs4_t code;
  const int size = u8_mbtoucr (&code, (const uint8_t *) text.bytes, text.size);
  if (size < 0)
    return (struct character){ INVALID_BYTE, 1 };
  return (struct character){ (int32_t) code, size };
}

size_t
last_utf8_size (struct text text)
{
  for (size_t size = 2; size <= min_size (text.size, MAX_UTF8_BYTES); size++)
    if (utf8_character (skip_bytes (text, text.size - size)).size == size)
      return size;
  return 1;
}

/* In the C locale, musl reads the bytes beyond ASCII as surrogates, and gives
   those a column.  */
int
locale_width (int32_t code)
{
  return 0xd800 <= code && code < 0xe000 ? -1 : wcwidth (code);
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

struct text
skip_ascii (struct text text)
{
  enum
  {
    WORD = sizeof (uint64_t),
    LEAP = 4 * WORD
  };
  while (text.size >= LEAP
         && !((word_at (text.bytes) | word_at (text.bytes + WORD)
               | word_at (text.bytes + 2 * WORD)
               | word_at (text.bytes + 3 * WORD))
              & EACH_BYTE (0x80)))
    text = skip_bytes (text, LEAP);
  while (text.size >= WORD && !(word_at (text.bytes) & EACH_BYTE (0x80)))
    text = skip_bytes (text, WORD);
  while (text.size > 0 && c_isascii (*text.bytes))
    text = skip_bytes (text, 1);
  return text;
}

int64_t
column_after (struct character character, int64_t column, int64_t tab_size)
{
  switch (character.code)
    {
    case '\t':
      return column + tab_size - column % tab_size;
    case '\b':
      return column - (column > 0);
    case '\r':
      return 0;
    default:
      break;
    }
  const int width = character.code < 0x80 ? 1 : locale_width (character.code);
  return column + (width < 0 ? 1 : width);
}
