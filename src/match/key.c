#include <config.h>

#include "match/key.h"

#include <limits.h>
#include <wchar.h>
#include <wctype.h>

#include "c-ctype.h"

static struct text
without_trailing_space (struct text line)
{
  const char *end = line.bytes;
  for (struct text rest = line; rest.size > 0;)
    {
      const struct character character = locale_character (rest);
      rest = skip_bytes (rest, character.size);
      if (!is_locale_space (character))
        end = rest.bytes;
    }
  return text_between (line.bytes, end);
}

/* Write the CHARACTER at BYTES, in lower case if SETTINGS say so.  */
static void
put_folded (const struct match_settings *settings, struct character character,
            const char *bytes, struct sink *keys)
{
  char lower[MB_LEN_MAX];
  mbstate_t state = { 0 };
  size_t size = SIZE_MAX;
  if (settings->ignore_case && character.code != INVALID_BYTE
      && towlower (character.code) != (wint_t) character.code)
    size = wcrtomb (lower, (wchar_t) towlower (character.code), &state);
  put_text (keys, size == SIZE_MAX ? (struct text){ bytes, character.size }
                                   : (struct text){ lower, size });
}

/* Write a run of WIDTH blank columns.  With a huge tab size spaces would
   not fit, so a run is written as a number between tabs.  */
static void
put_blanks (const struct match_settings *settings, struct sink *keys,
            int64_t width)
{
  if (settings->tab_size <= MAX_SPELT_TAB_SIZE || width == 0)
    put_repeated (keys, ' ', width);
  else
    {
      put_char (keys, '\t');
      put_number (keys, width);
      put_char (keys, '\t');
    }
}

void
put_key (const struct match_settings *settings, struct text line,
         struct sink *keys)
{
  if (ignores_line_ends (settings))
    line = without_trailing_space (line);
  int64_t column = 0;
  int64_t blanks = 0;
  while (line.size > 0)
    {
      const struct character character = locale_character (line);
      const int64_t next_column
          = column_after (character, column, settings->tab_size);
      if (squeezes_space (settings) && is_locale_space (character))
        blanks = !drops_all_space (settings);
      else if (settings->ignore_tab_expansion && c_isblank (character.code))
        blanks += next_column - column;
      else
        {
          if (blanks > 0)
            put_blanks (settings, keys, blanks);
          blanks = 0;
          put_folded (settings, character, line.bytes, keys);
        }
      column = next_column;
      line = skip_bytes (line, character.size);
    }
  put_blanks (settings, keys, blanks);
}
