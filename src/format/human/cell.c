#include <config.h>

#include "format/human/cell.h"

#include "c-ctype.h"

struct cell_position
{
  struct line_writer *writer;
  int64_t left, width;
  int64_t wanted;  /* The column that the text has reached.  */
  int64_t written; /* The column that the output has reached.  */
  bool may_return;
};

int64_t
pad_to (struct canvas canvas, int64_t from, int64_t to)
{
  const int64_t tab_size = canvas.settings->tab_size;
  const int64_t tabs
      = canvas.settings->expand_tabs ? 0 : to / tab_size - from / tab_size;
  if (tabs > 0)
    {
      put_repeated (canvas.out, '\t', tabs);
      from = to - to % tab_size;
    }
  put_repeated (canvas.out, ' ', to - from);
  return to;
}

static void
put_tab (struct cell_position *cursor, const struct glyph *glyph,
         const char *at)
{
  const struct canvas canvas = cursor->writer->canvas;
  const int64_t tab_size = canvas.settings->tab_size;
  const int64_t stop = cursor->wanted + tab_size - cursor->wanted % tab_size;
  const bool as_spaces
      = canvas.settings->expand_tabs || canvas.settings->display.show_controls;
  if (cursor->wanted == cursor->written && as_spaces)
    {
      cursor->written = min_int64 (stop, cursor->width);
      put_tab_as_spaces (cursor->writer, at, cursor->written - cursor->wanted);
    }
  else if (cursor->wanted == cursor->written && stop < cursor->width)
    {
      cursor->written = stop;
      put_glyph (cursor->writer, glyph, at);
    }
  cursor->wanted = stop;
}

static void
put_backspace (struct cell_position *cursor)
{
  struct sink *out = cursor->writer->canvas.out;
  if (cursor->wanted == 0 || --cursor->wanted >= cursor->width)
    return;

  /* A tab that was cut off leaves the output behind the text.  */
  if (cursor->written > cursor->wanted)
    put_char (out, '\b');
  put_repeated (out, ' ', cursor->wanted - cursor->written);
  cursor->written = cursor->wanted;
}

static void
put_in_cell (struct cell_position *cursor, const struct glyph *glyph,
             const char *at)
{
  const int32_t code = *glyph->stand_in ? ' ' : glyph->character.code;
  if (code == '\t')
    put_tab (cursor, glyph, at);
  else if (code == '\b')
    put_backspace (cursor);
  else if (code == '\r')
    {
      put_glyph (cursor->writer, glyph, at);
      pad_to (cursor->writer->canvas, 0, cursor->left);
      cursor->wanted = cursor->written = 0;
    }
  else if (code == INVALID_BYTE || code == '\0' || code == '\f'
           || code == '\v')
    {
      if (cursor->wanted < cursor->width)
        put_glyph (cursor->writer, glyph, at);
    }
  else if ((cursor->wanted += glyph->width) <= cursor->width)
    {
      cursor->written = cursor->wanted;
      put_glyph (cursor->writer, glyph, at);
    }
}

/* Write what is plain at the start of *TEXT, as far as it fits.  */
static void
put_run (struct cell_position *cursor, struct text *text)
{
  const struct plain_run run
      = put_plain_run (cursor->writer, *text, cursor->width - cursor->wanted);
  if (run.size > 0)
    cursor->written = cursor->wanted += run.width;
  *text = skip_bytes (*text, run.size);
}

/* Return true if nothing of REST can show any more.  Only CR and backspace
   lead back into the cell.  */
static bool
is_cut_off (struct cell_position *cursor, struct text rest)
{
  if (cursor->wanted <= cursor->width || cursor->may_return)
    return false;
  cursor->may_return = memchr (rest.bytes, '\r', rest.size)
                       || memchr (rest.bytes, '\b', rest.size);
  return !cursor->may_return;
}

/* Return true if GLYPH should start the next row.  */
static bool
must_wrap (const struct cell_position *cursor, const struct glyph *glyph)
{
  const bool needs_room = glyph->character.code == INVALID_BYTE
                          || c_iscntrl (glyph->character.code);
  return cursor->wanted > 0
         && cursor->wanted + (glyph->width > 0 ? glyph->width : needs_room)
                > cursor->width;
}

static int64_t
fill_cell (struct cell *cell, int64_t left, int64_t width)
{
  const struct format_settings *settings = cell->writer.canvas.settings;
  struct cell_position cursor = { &cell->writer, left, width, 0, 0 };
  while (cell->rest.size > 0)
    {
      put_run (&cursor, &cell->rest);
      if (cell->rest.size == 0
          || (!settings->wrap && is_cut_off (&cursor, cell->rest)))
        break;
      const struct glyph glyph = glyph_for (&cell->writer, cell->rest);
      if (settings->wrap && must_wrap (&cursor, &glyph))
        break;
      put_in_cell (&cursor, &glyph, cell->rest.bytes);
      cell->rest = skip_bytes (cell->rest, glyph.character.size);
    }
  if (!settings->wrap)
    cell->rest.size = 0;
  switch_color (&cell->writer, COLOR_NONE);
  return cursor.written;
}

/* Return true if all of CELL fits in WIDTH columns.  */
static bool
fits (struct cell cell, int64_t width)
{
  const int64_t tab_size = cell.writer.canvas.settings->tab_size;
  for (int64_t column = 0; cell.rest.size > 0;)
    {
      const struct glyph glyph = glyph_for (&cell.writer, cell.rest);
      if ((column += *cell.rest.bytes == '\t' ? tab_size - column % tab_size
                                              : glyph.width)
          > width)
        return false;
      cell.rest = skip_bytes (cell.rest, glyph.character.size);
    }
  return true;
}

int64_t
put_cell (struct cell *cell, int64_t left, int64_t width)
{
  const struct canvas canvas = cell->writer.canvas;
  if (!canvas.settings->marks_cuts || width == 0 || fits (*cell, width))
    return fill_cell (cell, left, width);
  const int64_t written = fill_cell (cell, left, width - 1);
  start_color (canvas, COLOR_LINE_NUMBERS);
  put_string (canvas.out, canvas.settings->signs->cut);
  end_color (canvas, COLOR_LINE_NUMBERS);
  return written + 1;
}
