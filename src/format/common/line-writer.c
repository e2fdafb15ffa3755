#include <config.h>

#include "format/common/line-writer.h"

#include "c-ctype.h"

void
start_color (struct canvas canvas, enum color color)
{
  if (canvas.settings->colored && color != COLOR_NONE)
    put_color (canvas.out, &canvas.settings->palette, color);
}

void
end_color (struct canvas canvas, enum color color)
{
  if (color != COLOR_NONE)
    start_color (canvas, COLOR_RESET);
}

/* Return the indentation of LINE up to its last tab that follows a space,
   which is empty if there is none.  */
static struct text
up_to_tab_after_space (struct text line)
{
  size_t size = 0;
  for (size_t i = 0; i < line.size && c_isblank (line.bytes[i]); i++)
    if (i > 0 && line.bytes[i] == '\t' && line.bytes[i - 1] == ' ')
      size = i;
  return (struct text){ line.bytes, size };
}

/* Return true if AT is in that part of the line of WRITER.  */
static bool
is_before_tab (const struct line_writer *writer, const char *at)
{
  return writer->indentation.size > 0 && at < end_of (writer->indentation);
}

static const char *
start_of_trailing_space (struct text line)
{
  while (line.size > 0 && c_isspace (line.bytes[line.size - 1]))
    line.size--;
  return end_of (line);
}

struct line_writer
writer_for_change (struct canvas canvas, const struct changed_line *line)
{
  const struct format_settings *settings = canvas.settings;
  const struct text text = line->text;
  const enum side side = line->side;
  const struct spans spans
      = line->is_moved ? (struct spans){ NULL, NULL } : line->spans;
  const char *trailing_space = settings->display.show_controls
                                   ? start_of_trailing_space (text)
                                   : NULL;
  const struct text indentation
      = side == NEW && (settings->display.show_controls || settings->highlight)
            ? up_to_tab_after_space (text)
            : empty_end (text);
  return (struct line_writer){
    .canvas = canvas,
    .base = (line->is_moved ? COLOR_MOVED : COLOR_CHANGED) + side,
    .kept_color = line->kept_color,
    .is_changed = true,
    .shows_last_cr = !line->has_quiet_cr,
    .shortens = spans.next != spans.end && is_long_line (settings, text.size),
    .side = side,
    .spans = spans,
    .trailing_space = trailing_space,
    .indentation = indentation
  };
}

void
switch_color (struct line_writer *writer, enum color color)
{
  if (color != writer->current)
    {
      end_color (writer->canvas, writer->current);
      if (color == writer->base && writer->kept_color)
        put_text (writer->canvas.out, *writer->kept_color);
      else
        start_color (writer->canvas, color);
      writer->current = color;
    }
}

bool
is_emphasized (struct line_writer *writer, const char *at)
{
  struct spans *spans = &writer->spans;
  while (spans->next != spans->end && end_of (*spans->next) <= at)
    spans->next++;
  return spans->next != spans->end && spans->next->bytes <= at;
}

struct glyph
glyph_for (struct line_writer *writer, struct text text)
{
  struct display display = writer->canvas.settings->display;
  display.reveals = display.show_controls
                    && (writer->is_edit || is_emphasized (writer, text.bytes));

  /* The CR of a CRLF does no harm, and mostly is just noise.  */
  if (text.size == 1 && *text.bytes == '\r' && !writer->shows_last_cr)
    display.show_controls = false;
  return next_glyph (display, text);
}

bool
reveals_tab (struct line_writer *writer, const char *at)
{
  if (!writer->canvas.settings->display.show_controls)
    return false;
  if (!is_emphasized (writer, at))
    return writer->is_edit && writer->canvas.settings->marks_line_breaks;
  const struct text span = *writer->spans.next;
  return c_isspace (*span.bytes) && c_isspace (end_of (span)[-1]);
}

/* Return the color of the bytes AT, or of a stand-in for them.  */
static enum color
color_at (struct line_writer *writer, const char *at, bool stands_in)
{
  if (is_before_tab (writer, at) && *at == ' ')
    return COLOR_TRAILING_SPACE;
  if (writer->canvas.settings->highlight && is_emphasized (writer, at))
    return COLOR_EMPHASIS + writer->side;
  if (stands_in)
    return COLOR_CONTROL;
  return writer->trailing_space && writer->trailing_space <= at
             ? COLOR_TRAILING_SPACE
             : writer->base;
}

/* Return the start of TEXT that is all emphasized or not, and all trailing
   space or not.  */
static struct text
in_one_color (struct line_writer *writer, struct text text)
{
  const bool is_in_span = is_emphasized (writer, text.bytes);
  if (is_before_tab (writer, text.bytes))
    return (struct text){ text.bytes, min_size (text.size, 1) };
  if (writer->spans.next != writer->spans.end)
    text.size
        = min_size (text.size, (!is_in_span ? writer->spans.next->bytes
                                            : end_of (*writer->spans.next))
                                   - text.bytes);
  if (writer->trailing_space && writer->trailing_space > text.bytes)
    text.size = min_size (text.size, writer->trailing_space - text.bytes);
  return text;
}

void
choose_color (struct line_writer *writer, const struct glyph *glyph,
              const char *at)
{
  switch_color (writer, color_at (writer, at, *glyph->stand_in));
}

struct plain_run
put_plain_run (struct line_writer *writer, struct text text, int64_t room)
{
  const enum color color = color_at (writer, text.bytes, false);
  const struct plain_run run = plain_run (writer->canvas.settings->display,
                                          in_one_color (writer, text), room);
  if (run.size > 0)
    {
      switch_color (writer, color);
      put_bytes (writer->canvas.out, text.bytes, run.size);
    }
  return run;
}

void
put_glyph (struct line_writer *writer, const struct glyph *glyph,
           const char *at)
{
  choose_color (writer, glyph, at);
  put_text (writer->canvas.out,
            *glyph->stand_in ? string_text (glyph->stand_in)
                             : (struct text){ at, glyph->character.size });
}

void
put_tab_as_spaces (struct line_writer *writer, const char *at, int64_t width)
{
  const bool has_sign = width > 0 && reveals_tab (writer, at);
  switch_color (writer, color_at (writer, at, false));
  if (has_sign)
    put_string (writer->canvas.out, writer->canvas.settings->signs->tab);
  put_repeated (writer->canvas.out, ' ', width - has_sign);
}

void
put_unchanged (struct line_writer *writer, struct text text)
{
  do
    {
      switch_color (writer, color_at (writer, text.bytes, false));
      const struct text part = in_one_color (writer, text);
      put_text (writer->canvas.out, part);
      text = skip_bytes (text, part.size);
    }
  while (text.size > 0);
}
