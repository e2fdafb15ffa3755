#include <config.h>

#include "format/human/column.h"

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
  const struct view *view = column->writer.view;
  const int64_t tab_size = view->settings->tab_size;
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
        put_bytes (view->out, glyph->stand_in + column->written,
                   (size_t) width);
      else
        put_repeated (view->out, ' ', width);
    }
  column->written = width < left ? column->written + width : 0;
  return width;
}

/* Write the next run or glyph of COLUMN, and set *WIDTH to its width.  Return
   false if it does not fit in the ROOM that is left of a row of FULL
   width.  */
static bool
put_next (struct column *column, int64_t room, int64_t full, int64_t *width)
{
  struct plain_run run = put_plain_run (&column->writer, column->rest, room);
  if (run.size == 0)
    {
      const struct glyph glyph = glyph_for (&column->writer, column->rest);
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

/* Return how much of COLUMN goes in a row of WIDTH: up to a space in its last
   third if it must be folded and has one, else whatever fits.  */
static size_t
measure_row (struct column column, int64_t width)
{
  const int64_t tab_size = column.writer.view->settings->tab_size;
  const struct text all = column.rest;
  size_t size = all.size;
  if (column.written
      || plain_run (column.writer.view->settings->display, all, width).size
             == all.size)
    return size;
  for (int64_t filled = 0; column.rest.size > 0;)
    {
      const struct glyph glyph = glyph_for (&column.writer, column.rest);
      const int32_t code = glyph.character.code;
      filled += code == '\t' ? tab_size - (column.position + filled) % tab_size
                             : glyph.width;
      if (filled > width)
        return size;
      column.rest = skip_bytes (column.rest, glyph.character.size);
      if (code == ' ' && 3 * filled >= 2 * width)
        size = all.size - column.rest.size;
    }
  return all.size;
}

int64_t
put_column (struct column *column, int64_t width)
{
  const char *const end = end_of (column->rest);
  column->rest.size = measure_row (*column, width);
  int64_t filled = 0;
  for (int64_t more; column->rest.size > 0
                     && !(column->written && filled >= width)
                     && put_next (column, width - filled, width, &more);)
    filled += more;
  column->rest = text_between (column->rest.bytes, end);
  switch_color (&column->writer, COLOR_NONE);
  return filled;
}
