#include <config.h>

#include "words/gaps.h"

#include <unictype.h>

#include "c-ctype.h"
#include "kernels/scan.h"
#include "unicode/characters.h"

/* Columns are counted this far into a line, so that time stays linear.  */
enum
{
  MAX_COUNTED_BYTES = 4096
};

/* These return the white space character at one end of TEXT, or nothing.  */

static struct text
leading_space (struct text text)
{
  const struct character first
      = text.size ? utf8_character (text) : (struct character){ INVALID_BYTE };
  const bool is_space
      = first.code < 0x80 ? c_isspace (first.code) : uc_is_space (first.code);
  return (struct text){ text.bytes, is_space ? first.size : 0 };
}

static struct text
trailing_space (struct text text)
{
  const size_t size = text.size == 0                  ? 0
                      : c_isascii (end_of (text)[-1]) ? 1
                                                      : last_utf8_size (text);
  return leading_space (skip_bytes (text, text.size - size));
}

void
trim_common_space (struct text texts[SIDES])
{
  for (struct text space; (space = leading_space (texts[OLD])).size > 0
                          && texts_equal (space, leading_space (texts[NEW]));)
    for (enum side side = OLD; side < SIDES; side++)
      texts[side] = skip_bytes (texts[side], space.size);
  for (struct text space; (space = trailing_space (texts[OLD])).size > 0
                          && texts_equal (space, trailing_space (texts[NEW]));)
    for (enum side side = OLD; side < SIDES; side++)
      texts[side].size -= space.size;
}

static struct text
without_leading_space (struct text text)
{
  for (size_t size; (size = leading_space (text).size) > 0;)
    text = skip_bytes (text, size);
  return text;
}

struct text
without_outer_space (struct text text)
{
  for (size_t size; (size = trailing_space (text).size) > 0;)
    text.size -= size;
  return without_leading_space (text);
}

/* Return the columns that SIDE of GAP takes.  */
static int64_t
width_of (const struct token_gap *gap, enum side side, int64_t tab_size)
{
  const struct text text = gap->texts[side];
  const char *first
      = text.bytes
        - min_size (text.bytes - gap->lines[side].bytes, MAX_COUNTED_BYTES);
  int64_t column = 0, start = 0;
  for (struct text rest = text_between (
           first + start_of_line (first, text.bytes - first), end_of (text));
       rest.size > 0;)
    {
      const struct character character = utf8_character (rest);
      column = column_after (character, column, tab_size);
      rest = skip_bytes (rest, character.size);
      if (rest.bytes <= text.bytes)
        start = column;
    }
  return column - start;
}

static bool
touches_number (const struct token_gap *gap)
{
  const struct text text = gap->texts[OLD], line = gap->lines[OLD];
  return (text.bytes > line.bytes && c_isdigit (text.bytes[-1]))
         || (end_of (text) < end_of (line)
             && strchr ("0123456789+-.", *end_of (text)));
}

bool
ignores_gap (const struct word_settings *settings, const struct token_gap *gap)
{
  const struct text *texts = gap->texts;
  const bool is_trailing = end_of (texts[OLD]) == end_of (gap->lines[OLD]);
  return settings->ignore_all_space
         || (settings->tolerance && touches_number (gap))
         || (settings->ignore_space_change
             && (is_trailing || (texts[OLD].size > 0 && texts[NEW].size > 0)))
         || (settings->ignore_trailing_space && is_trailing)
         || (settings->ignore_tab_expansion
             && width_of (gap, OLD, settings->tab_size)
                    == width_of (gap, NEW, settings->tab_size));
}

bool
differ_only_in_space (const struct word_settings *settings,
                      const struct text texts[SIDES])
{
  for (struct text old = texts[OLD], new = texts[NEW];;
       old = skip_bytes (old, 1), new = skip_bytes (new, 1))
    {
      old = without_leading_space (old);
      new = without_leading_space (new);
      if (old.size == 0 || new.size == 0)
        return old.size == new.size;
      if (*old.bytes != *new.bytes
          && !(settings->ignore_case
               && c_tolower (*old.bytes) == c_tolower (*new.bytes)))
        return false;
    }
}
