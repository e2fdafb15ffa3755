#include <config.h>

#include "tolerance/cells.h"

#include "tolerance/symbols.h"

const char tab_or_space[] = " ";

static ALWAYS_INLINE bool
ends_cell (const struct cell_cursor *cursor, const char *at)
{
  const char *const separator = cursor->separator;
  if (at == cursor->end || *at == '\n')
    return true;
  return *at == *separator
         && (!separator[1]
             || ((size_t) (cursor->end - at) >= strlen (separator)
                 && memcmp (at, separator, strlen (separator)) == 0));
}

/* Return the cell at START, which may already be inside quotes.  */
static struct text
cell_at (const struct cell_cursor *cursor, const char *start, bool is_quoted)
{
  const char *at = start;
  for (; is_quoted ? at < cursor->end && *at != '\n' : !ends_cell (cursor, at);
       at++)
    is_quoted ^= *at == '"';
  return text_between (start, at);
}

/* Return true if TEXT may stand beside a number or a quotation in its cell.
   That includes a byte-order mark.  */
static bool
is_trimming (struct text text)
{
  for (const char *at = text.bytes; at < end_of (text);
       at += mark_at (at, end_of (text)).size)
    if (c_isascii (*at) ? !c_isspace (*at) && !strchr ("\"$%+-", *at)
                        : letter_size (at, end_of (text)) > 0)
      return false;
  return true;
}

bool
holds_only (struct text cell, struct text number)
{
  return is_trimming (text_between (cell.bytes, number.bytes))
         && is_trimming (text_between (end_of (number), end_of (cell)));
}

/* Return true if all the text of CELL is inside its quotes, or it has none.
   The cell may start inside quotes, if IS_QUOTED.  */
static bool
has_sound_quotes (struct text cell, bool is_quoted)
{
  if (!is_quoted && !memchr (cell.bytes, '"', cell.size))
    return true;
  for (const char *at = cell.bytes;; is_quoted = !is_quoted)
    {
      const char *const quote = memchr (at, '"', end_of (cell) - at);
      if (!is_quoted
          && !is_trimming (text_between (at, quote ? quote : end_of (cell))))
        return false;
      if (!quote)
        return true;
      at = quote + 1;
    }
}

/* Return true if LINE is a valid row when it starts inside quotes, or outside,
   as IS_QUOTED says.  */
static bool
is_valid_row (const struct cell_cursor *cursor, struct text line,
              bool is_quoted)
{
  for (const char *at = line.bytes; at < end_of (line); is_quoted = false)
    {
      const struct text cell = cell_at (cursor, at, is_quoted);
      if (!has_sound_quotes (cell, is_quoted))
        return false;
      at = end_of (cell)
           + min_size (strlen (cursor->separator),
                       cursor->end - end_of (cell));
    }
  return true;
}

/* Return the first cell of the line that starts at START.  */
static struct text
first_cell_at (const struct cell_cursor *cursor, const char *start)
{
  const struct text line
      = without_newline (first_line (text_between (start, cursor->end)));
  if (!memchr (line.bytes, '"', line.size)
      || is_valid_row (cursor, line, false))
    return cell_at (cursor, start, false);
  return is_valid_row (cursor, line, true) ? cell_at (cursor, start, true)
                                           : line;
}

struct cell_cursor
first_cell (struct text text, const char *separator)
{
  struct cell_cursor cursor = { text, end_of (text), separator };
  cursor.cell = first_cell_at (&cursor, text.bytes);
  return cursor;
}

void
next_cell (struct cell_cursor *cursor)
{
  const char *const end = end_of (cursor->cell);
  const char *const start
      = end + min_size (strlen (cursor->separator), cursor->end - end);
  cursor->cell = *end == '\n' ? first_cell_at (cursor, end + 1)
                              : cell_at (cursor, start, false);
}
