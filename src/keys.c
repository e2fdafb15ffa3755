#include <config.h>

#include "keys.h"

#include <limits.h>
#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

#include "c-ctype.h"
#include "characters.h"

enum
{
  ASCII_CODES = 128
};

struct folder
{
  const struct options *options;

  /* What each ASCII character becomes, and whether it is a space.  */
  char folded[ASCII_CODES];
  bool is_space[ASCII_CODES];
  bool tables_suffice; /* For a line in ASCII.  */
};

bool
needs_keys (const struct options *options)
{
  return options->ignore_case || options->ignore_tab_expansion
         || ignores_line_ends (options) || options->masks.count;
}

static bool
squeezes_space (const struct options *options)
{
  return options->ignore_space_change || options->ignore_all_space;
}

static void
prepare_folder (struct folder *folder, const struct options *options)
{
  folder->options = options;
  folder->tables_suffice = true;
  for (int c = 0; c < ASCII_CODES; c++)
    {
      /* In Turkish, the lower case of I is not ASCII.  */
      const wint_t lower = options->ignore_case ? towlower (c) : (wint_t) c;
      folder->tables_suffice &= lower < ASCII_CODES;
      folder->is_space[c] = c_isspace (c);
      folder->folded[c]
          = (char) (c_isspace (c) && squeezes_space (options) ? ' ' : lower);
    }
}

/* Write to KEY, which has room for it, the key of the ASCII LINE, and
   return its end.  The loops avoid branches on the text.  */
static char *
fold_ascii (const struct folder *folder, struct text line, char *restrict key)
{
  const struct options *options = folder->options;
  if (ignores_line_ends (options))
    while (line.size > 0 && c_isspace (line.bytes[line.size - 1]))
      line.size--;

  const bool drop_all = options->ignore_all_space;
  const bool drop_repeats = options->ignore_space_change;
  bool drop = drop_all;
  for (size_t i = 0; i < line.size; i++)
    {
      const int c = line.bytes[i] & (ASCII_CODES - 1);
      const bool is_space = folder->is_space[c];
      *key = folder->folded[c];
      key += !(is_space & drop);
      drop = drop_all | (drop_repeats & is_space);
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

/* Write the CHARACTER at BYTES, in lower case if OPTIONS say so.  */
static void
put_folded (const struct options *options, struct character character,
            const char *bytes, struct sink *keys)
{
  char lower[MB_LEN_MAX];
  mbstate_t state = { 0 };
  size_t size = SIZE_MAX;
  if (options->ignore_case && character.code != INVALID_BYTE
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
  enum
  {
    LONGEST_SPELT = 256
  };
  if (width <= LONGEST_SPELT)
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
fold_characters (const struct options *options, struct text line,
                 struct sink *keys)
{
  if (ignores_line_ends (options))
    line = without_trailing_space (line);
  int64_t column = 0;
  int64_t blanks = 0;
  while (line.size > 0)
    {
      const struct character character = locale_character (line);
      const int64_t next_column
          = column_after (character, column, options->tab_size);
      if (squeezes_space (options) && is_locale_space (character))
        blanks = !options->ignore_all_space;
      else if (options->ignore_tab_expansion && c_isblank (character.code))
        blanks += next_column - column;
      else
        {
          if (blanks > 0)
            put_blanks (keys, blanks);
          blanks = 0;
          put_folded (options, character, line.bytes, keys);
        }
      column = next_column;
      line = skip_bytes (line, character.size);
    }
  put_blanks (keys, blanks);
}

static void
fold_line (const struct folder *folder, struct text line, struct sink *keys)
{
  const struct options *options = folder->options;
  const bool counts_columns
      = options->ignore_tab_expansion && !squeezes_space (options);
  if (folder->tables_suffice && !counts_columns && line.size < sink_room (keys)
      && is_ascii (line))
    keys->next = fold_ascii (folder, line, keys->next);
  else
    fold_characters (options, line, keys);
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
  const struct options *options = context;
  struct folder folder;
  prepare_folder (&folder, options);
  struct patterns masks = copy_patterns (&options->masks);
  struct matcher matcher = new_matcher (&masks);
  struct sink scratch = memory_sink (0);

  while (text.size > 0)
    {
      const struct text line = first_line (text);
      const struct text content = without_newline (line);
      fold_line (&folder,
                 masks.count ? mask_line (&matcher, content, &scratch)
                             : content,
                 keys);

      /* A final newline is trailing space like any other.  */
      if (content.size < line.size || ignores_line_ends (options))
        put_char (keys, '\n');
      text = skip_bytes (text, line.size);
    }
  keys->failed |= scratch.failed;
  free (scratch.start);
  free_matcher (&matcher);
  free_pattern_copy (&masks);
}
