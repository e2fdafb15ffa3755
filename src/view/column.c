#include <config.h>

#include "view/column.h"

#include "c-ctype.h"

/* Note that WIDTH columns from FILLED on show the bytes AT.  */
static void
underline (struct column *column, const char *at, int64_t filled,
           int64_t width)
{
  struct sink *carets = column->carets;
  if (!carets || width == 0 || !is_emphasized (&column->writer, at))
    return;
  put_repeated (carets, ' ', filled - (int64_t) sink_contents (carets).size);
  put_repeated (carets, '^', width);
}

/* Write what fits in ROOM of the tab or stand-in GLYPH, and return its
   width.  */
static int64_t
put_divisible (struct column *column, const struct glyph *glyph, int64_t room)
{
  const struct canvas canvas = column->writer.canvas;
  const int64_t tab_size = canvas.settings->tab_size;
  const int64_t left = *glyph->stand_in
                           ? glyph->width - column->written
                           : tab_size - column->position % tab_size;
  const int64_t width = min_int64 (left, room);
  if (!*glyph->stand_in && column->written == 0)
    put_tab_as_spaces (&column->writer, column->rest.bytes, width);
  else
    {
      choose_color (&column->writer, glyph, column->rest.bytes);
      if (*glyph->stand_in)
        put_bytes (canvas.out, glyph->stand_in + column->written,
                   (size_t) width);
      else
        put_repeated (canvas.out, ' ', width);
    }
  column->written = width < left ? column->written + width : 0;
  column->divided = *glyph;
  return width;
}

/* Write the next run or glyph of COLUMN, and set *WIDTH to its width.  Return
   false if it does not fit in the ROOM that is left of a row of FULL
   width.  */
static bool
put_next (struct column *column, int64_t room, int64_t full, int64_t *width)
{
  struct plain_run run = { 0, 0 };
  if (!column->written)
    run = put_plain_run (&column->writer, column->rest, room);
  if (run.size == 0)
    {
      const struct glyph glyph
          = column->written ? column->divided
                            : glyph_for (&column->writer, column->rest);
      const bool is_tab = glyph.character.code == '\t';
      if (column->written == 0 && room < full
          && (is_tab ? 1 : glyph.width) > room)
        return false;
      if (is_tab || *glyph.stand_in)
        run.width = put_divisible (column, &glyph, room);
      else
        {
          put_glyph (&column->writer, &glyph, column->rest.bytes);
          run.width = glyph.width;
        }
      run.size = column->written ? 0 : glyph.character.size;
    }
  *width = run.width;
  underline (column, column->rest.bytes, full - room, run.width);
  column->rest = skip_bytes (column->rest, run.size);
  column->position += run.width;
  return true;
}

/* Wide characters stand without spaces, so each counts as a word.  */
static bool
is_in_word (const struct glyph *glyph)
{
  const int32_t code = glyph->character.code;
  return glyph->width == 1
         && (!c_isascii (code) || is_ascii_word_byte ((uint8_t) code));
}

/* Like pass_glyph, for any glyph.  */
static bool
pass_any_glyph (struct column *column)
{
  const int64_t tab_size = column->writer.canvas.settings->tab_size;
  const struct glyph glyph = glyph_for (&column->writer, column->rest);
  column->position += glyph.character.code == '\t'
                          ? tab_size - column->position % tab_size
                          : glyph.width;
  column->rest = skip_bytes (column->rest, glyph.character.size);
  return is_in_word (&glyph);
}

/* Pass the next glyph of COLUMN without writing it.  Return true if it is part
   of a word.  */
static ALWAYS_INLINE bool
pass_glyph (struct column *column)
{
  if (!starts_with_ascii_glyph (column->rest))
    return pass_any_glyph (column);
  const char glyph = *column->rest.bytes;
  column->position++;
  column->rest = skip_bytes (column->rest, 1);
  return is_ascii_word_byte (glyph);
}

static bool
starts_with_blank (const struct column *column)
{
  return column->rest.size > 0 && c_isblank (*column->rest.bytes);
}

/* Return true if all of COLUMN fits in WIDTH.  */
static bool
fits (struct column column, int64_t width)
{
  const struct display display = column.writer.canvas.settings->display;
  const int64_t end = column.position + width;
  while (column.rest.size > 0 && column.position <= end)
    {
      const struct plain_run run
          = plain_run (display, column.rest, end - column.position);
      column.position += run.width;
      column.rest = skip_bytes (column.rest, run.size);
      if (column.rest.size > 0)
        pass_glyph (&column);
    }
  return column.position <= end;
}

/* Return the width of COLUMN up to its next blank, or just over MOST.  */
static int64_t
word_width (struct column column, int64_t most)
{
  const int64_t start = column.position;
  while (column.rest.size > 0 && !starts_with_blank (&column)
         && column.position - start <= most)
    pass_glyph (&column);
  return column.position - start;
}

/* COLUMN does not fit in a row of WIDTH.  Return how much of it goes in that
   row.  The row ends at the last blank that follows some text.  If the next
   word is longer than a FULL row anyway, the row ends at the last place that
   is not inside a word.  */
static size_t
measure_row (struct column column, int64_t width, int64_t full)
{
  const struct text all = column.rest;
  const int64_t end = column.position + width;
  struct column at_blank = { .position = -1 };
  size_t at_edge = all.size;
  bool has_text = false, was_blank = false, was_in_word = false;
  while (column.position <= end && column.rest.size > 0)
    {
      const size_t size = all.size - column.rest.size;
      const bool is_blank = starts_with_blank (&column);
      if (has_text && (is_blank || was_blank))
        at_blank = column;
      const bool is_word = pass_glyph (&column);
      if (has_text && (!was_in_word || (!is_word && at_edge == all.size)))
        at_edge = size;
      has_text |= !is_blank;
      was_blank = is_blank;
      was_in_word = is_word;
    }
  return at_blank.position >= 0 && word_width (at_blank, full) <= full
             ? all.size - at_blank.rest.size
             : at_edge;
}

/* Set the indent of COLUMN, which starts a line.  If its indentation takes
   most of a row of WIDTH and leaves no room for a word, write a sign in place
   of its start.  Return the columns written.  */
static int64_t
shorten_indentation (struct column *column, int64_t width)
{
  struct column text = *column;
  while (starts_with_blank (&text))
    pass_glyph (&text);
  const int64_t word = word_width (text, width);
  column->indent = min_int64 (text.position, width / 2);
  if (text.position <= width / 2 || text.position + word <= width)
    return 0;
  const int64_t kept
      = min_int64 (width / 2, word < width ? width - word : width) - 1;
  bool is_changed = false;
  while (text.position - column->position > kept)
    {
      is_changed |= is_emphasized (&column->writer, column->rest.bytes);
      pass_glyph (column);
    }
  const struct canvas canvas = column->writer.canvas;
  switch_color (&column->writer, is_changed && canvas.settings->highlight
                                     ? COLOR_EMPHASIS + column->writer.side
                                     : COLOR_FRAME);
  put_string (canvas.out, canvas.settings->signs->cut);
  if (column->carets && is_changed)
    put_char (column->carets, '^');
  return 1;
}

/* Indent a later row of COLUMN as far as its first word allows in WIDTH, and
   return the columns written.  */
static int64_t
keep_indentation (const struct column *column, int64_t width)
{
  const int64_t indent = max_int64 (
      min_int64 (
          column->indent,
          width - max_int64 (word_width (*column, width), MIN_COLUMN_WIDTH)),
      0);
  put_repeated (column->writer.canvas.out, ' ', indent);
  return indent;
}

/* Pass the blanks that start COLUMN, unless a reader must see them.  */
static void
pass_blanks_at_fold (struct column *column)
{
  struct line_writer *writer = &column->writer;
  while (!column->written && starts_with_blank (column)
         && !is_emphasized (writer, column->rest.bytes)
         && !(writer->trailing_space
              && writer->trailing_space <= column->rest.bytes))
    pass_glyph (column);
}

int64_t
put_column (struct column *column, int64_t width)
{
  const char *const end = end_of (column->rest);
  int64_t filled = 0;
  if (!column->written && (column->position > 0 || !fits (*column, width)))
    {
      filled = column->position == 0 ? shorten_indentation (column, width)
                                     : keep_indentation (column, width);
      if (!fits (*column, width - filled))
        column->rest.size = measure_row (*column, width - filled, width);
    }
  for (int64_t more; column->rest.size > 0
                     && !(column->written && filled >= width)
                     && put_next (column, width - filled, width, &more);)
    filled += more;
  column->rest = text_between (column->rest.bytes, end);
  pass_blanks_at_fold (column);
  switch_color (&column->writer, COLOR_NONE);
  return filled;
}
