#include <config.h>

#include "view/fold.h"

#include "unicode/prefixes.h"
#include "xalloc.h"

/* Give the column of LINE the text from START up to the next omission.  */
static void
take_next_stretch (struct folded_line *line, const char *start)
{
  line->omission = next_omission (&line->finder);
  line->column.rest = text_between (start, line->omission.bytes);
}

static bool
is_blank (struct text marks)
{
  while (marks.size > 0 && *marks.bytes == ' ')
    marks = skip_bytes (marks, 1);
  return marks.size == 0;
}

void
fold_line (struct folded_line *folded, const struct page *page,
           const struct line *line, enum side side, struct text marks,
           struct sink *carets)
{
  const struct format_settings *settings = page->canvas.settings;
  const bool is_changed = !is_blank (marks);
  struct column *column = &folded->column;
  column->writer = is_changed ? writer_for_changed (page, line, side)
                              : plain_writer (page->canvas, COLOR_NONE);

  /* A CR is always made visible, because it would overwrite the row.  */
  column->writer.shows_last_cr = true;

  column->rest = version_of (page->document, line, side)->text;
  column->position = column->indent = column->written = 0;
  column->carets = settings->draws_carets ? carets : NULL;
  folded->marks = marks;
  folded->is_started = false;
  folded->note = string_text (
      lacks_newline_on (line, side) ? "\\ No newline at end of file" : "");
  if (!lacks_newline_on (line, side)
      && (!is_changed || line->mark == ' ' || line->has_quiet_cr))
    drop_suffix (&column->rest, "\r");
  folded->omission = empty_end (column->rest);
  if (is_long_line (settings, column->rest.size))
    {
      const struct spans spans = column->writer.spans;
      folded->finder
          = (struct omission_finder){ column->rest, spans, true,
                                      is_changed && spans.next == spans.end };
      take_next_stretch (folded, column->rest.bytes);
    }
}

void
put_row_number (struct canvas canvas, int64_t number, bool is_started,
                int64_t digits)
{
  put_repeated (canvas.out, ' ',
                digits - (is_started ? 1 : digits_in (number)));
  start_color (canvas, COLOR_FRAME);
  if (is_started)
    put_string (canvas.out, canvas.settings->signs->wrap);
  else
    put_number (canvas.out, number);
  end_color (canvas, COLOR_FRAME);
}

/* Write the note for the omission of LINE, and return its width; or return 0
   if it must wait for the next row.  FILLED columns of WIDTH are used.  In a
   very narrow column, the note is just a sign.  */
static int64_t
put_omission_in (struct folded_line *line, int64_t filled, int64_t width)
{
  struct line_writer *writer = &line->column.writer;
  const int64_t needed = omission_width (line->omission.size);
  const int64_t used = needed <= width ? needed : 1;
  if (filled + used > width)
    return 0;
  if (used == needed)
    put_omission (writer, line->omission.size);
  else
    {
      switch_color (writer, COLOR_LINE_NUMBERS);
      put_string (writer->canvas.out, writer->canvas.settings->signs->cut);
    }
  switch_color (writer, COLOR_NONE);
  take_next_stretch (line, end_of (line->omission));
  return used;
}

int64_t
put_marked_row (struct folded_line *line, int64_t width)
{
  struct column *column = &line->column;
  struct sink *out = column->writer.canvas.out;
  const enum color color = column->writer.base;
  const int64_t gutter = gutter_width (line->marks.size);
  line->is_started = true;
  if (color != COLOR_NONE)
    {
      switch_color (&column->writer, color);
      put_char (out, ' ');
      put_text (out, line->marks);
      switch_color (&column->writer, COLOR_NONE);
    }
  if (!has_more_text (line))
    return color == COLOR_NONE ? 0 : gutter - 1;
  put_repeated (out, ' ', color == COLOR_NONE ? gutter : 1);
  int64_t filled = column->rest.size > 0 ? put_column (column, width) : 0;
  if (column->rest.size == 0 && line->omission.size > 0)
    filled += put_omission_in (line, filled, width);
  return gutter + filled;
}

void
free_carets (struct sink *carets)
{
  if (carets->failed)
    xalloc_die ();
  release (carets->start);
}
