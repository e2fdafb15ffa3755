#include <config.h>

#include "match/keys.h"

#include <limits.h>
#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

#include "c-ctype.h"
#include "unicode/characters.h"

enum
{
  ASCII_CODES = 128,

  /* A longer run of blanks is not spelt out in a key.  */
  LONGEST_SPELT_RUN = 256
};

bool
needs_keys (const struct match_settings *settings)
{
  return settings->ignore_case || settings->ignore_tab_expansion
         || ignores_line_ends (settings) || settings->masks.count;
}

static bool
squeezes_space (const struct match_settings *settings)
{
  return settings->ignore_space_change || settings->ignore_all_space;
}

/* In Turkish, the lower case of I is not i.  */
static bool
folds_ascii_plainly (void)
{
  for (int c = 'A'; c <= 'Z'; c++)
    if (towlower (c) != (wint_t) c_tolower (c))
      return false;
  return true;
}

/* Return the top bit of each ASCII byte of WORD that is at least LEAST.  */
static uint64_t
bytes_from (uint64_t word, uint8_t least)
{
  return (word + EACH_BYTE (ASCII_CODES - least)) & EACH_BYTE (ASCII_CODES);
}

/* Write to KEY, which has room for it, the key of the ASCII LINE, and return
   its end.  Eight bytes go at once unless there is space to squeeze.  */
static char *
fold_ascii (const struct match_settings *settings, struct text line,
            char *restrict key)
{
  if (ignores_line_ends (settings))
    while (line.size > 0 && c_isspace (line.bytes[line.size - 1]))
      line.size--;

  const bool squeezes = squeezes_space (settings);
  const bool drops_all = settings->ignore_all_space;
  const uint64_t case_bits = settings->ignore_case ? EACH_BYTE ('a' - 'A') : 0;
  bool drops = drops_all;
  while (line.size > 0)
    {
      char bytes[sizeof (uint64_t)] = "........";
      const size_t size = min_size (line.size, sizeof bytes);
      uint64_t word
          = word_at (size == sizeof bytes ? line.bytes
                                          : memcpy (bytes, line.bytes, size));
      word |= (bytes_from (word, 'A') ^ bytes_from (word, 'Z' + 1)) >> 2
              & case_bits;
      memcpy (bytes, &word, sizeof word);
      line = skip_bytes (line, size);
      if (!squeezes || bytes_from (word, ' ' + 1) == EACH_BYTE (ASCII_CODES))
        {
          memcpy (key, bytes, sizeof bytes);
          key += size;
          drops = drops_all;
        }
      else
        for (size_t i = 0; i < size; i++)
          {
            const bool is_space
                = (bytes[i] == ' ')
                  | ((uint8_t) (bytes[i] - '\t') <= '\r' - '\t');
            *key = (char) (is_space ? ' ' : bytes[i]);
            key += !(is_space & drops);
            drops = drops_all | is_space;
          }
    }
  return key;
}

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
   not fit, so a long run is written as a number between tabs.  */
static void
put_blanks (struct sink *keys, int64_t width)
{
  if (width <= LONGEST_SPELT_RUN)
    put_repeated (keys, ' ', width);
  else
    {
      put_char (keys, '\t');
      put_number (keys, width);
      put_char (keys, '\t');
    }
}

/* Return the column that follows CHARACTER at COLUMN.  */
static int64_t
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
  const int width
      = character.code < ASCII_CODES ? 1 : wcwidth (character.code);
  return column + (width < 0 ? 1 : width);
}

/* Write the key of any LINE.  */
static void
fold_characters (const struct match_settings *settings, struct text line,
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
        blanks = !settings->ignore_all_space;
      else if (settings->ignore_tab_expansion && c_isblank (character.code))
        blanks += next_column - column;
      else
        {
          if (blanks > 0)
            put_blanks (keys, blanks);
          blanks = 0;
          put_folded (settings, character, line.bytes, keys);
        }
      column = next_column;
      line = skip_bytes (line, character.size);
    }
  put_blanks (keys, blanks);
}

/* Return true if fold_ascii can do for LINE what fold_characters would.  */
static bool
is_simple (const struct match_settings *settings, struct text line)
{
  const bool counts_columns
      = settings->ignore_tab_expansion && !squeezes_space (settings);
  return is_ascii (line)
         && !(counts_columns
              && (line.size > LONGEST_SPELT_RUN
                  || memchr (line.bytes, '\t', line.size)));
}

/* Return LINE without what MASKS match, in the storage of SCRATCH.  */
static struct text
mask_line (struct matcher *masks, struct text line, struct sink *scratch)
{
  scratch->next = scratch->start;
  start_matching (masks, line);
  for (const char *at = line.bytes; at < end_of (line);)
    {
      const struct text match = next_match (masks, at);
      put_text (scratch, text_between (at, match.bytes));
      at = end_of (match);
    }
  return sink_contents (scratch);
}

void
make_keys (const void *context, struct text text, struct sink *keys)
{
  const struct match_settings *settings = context;
  const bool has_fast_path = !settings->ignore_case || folds_ascii_plainly ();
  struct patterns masks = copy_patterns (&settings->masks);
  struct matcher matcher = new_matcher (&masks);
  struct sink scratch = memory_sink (0);

  while (text.size > 0)
    {
      const struct text line = first_line (text);
      const struct text content = without_newline (line);
      const struct text seen
          = masks.count ? mask_line (&matcher, content, &scratch) : content;
      if (has_fast_path && seen.size + sizeof (uint64_t) < sink_room (keys)
          && is_simple (settings, seen))
        keys->next = fold_ascii (settings, seen, keys->next);
      else
        fold_characters (settings, seen, keys);

      /* A final newline is trailing space like any other.  */
      if (content.size < line.size || ignores_line_ends (settings))
        put_char (keys, '\n');
      text = skip_bytes (text, line.size);
    }
  keys->failed |= scratch.failed;
  free (scratch.start);
  free_matcher (&matcher);
  free_pattern_copy (&masks);
}
