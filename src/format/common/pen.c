#include <config.h>

#include "format/common/pen.h"

#include "c-ctype.h"

void
start_color (const struct view *view, enum color color)
{
  if (view->settings->colored && color != COLOR_NONE)
    put_color (view->out, &view->settings->palette, color);
}

void
end_color (const struct view *view, enum color color)
{
  if (color != COLOR_NONE)
    start_color (view, COLOR_RESET);
}

struct pen
pen_for_change (const struct view *view, enum side side, line_index line)
{
  const bool moved = view->moved[side] && view->moved[side][line];
  struct pen pen = { .view = view,
                     .base = (moved ? COLOR_MOVED : COLOR_CHANGED) + side,
                     .is_changed = true,
                     .side = side };
  struct text text
      = without_newline (line_text (&view->comparison->lines[side], line));
  if (!moved)
    pen.spans = spans_of (&view->alignment, side, line, text);
  pen.shortens
      = pen.spans.next != pen.spans.end && is_long_line (view, text.size);
  if (view->settings->display.show_controls)
    {
      while (text.size > 0 && c_isspace (text.bytes[text.size - 1]))
        text.size--;
      pen.trailing_space = end_of (text);
    }
  return pen;
}

void
switch_color (struct pen *pen, enum color color)
{
  if (color != pen->current)
    {
      end_color (pen->view, pen->current);
      start_color (pen->view, color);
      pen->current = color;
    }
}

bool
is_emphasized (struct pen *pen, const char *at)
{
  struct spans *spans = &pen->spans;
  while (spans->next != spans->end && end_of (*spans->next) <= at)
    spans->next++;
  return spans->next != spans->end && spans->next->bytes <= at;
}

struct glyph
glyph_for (struct pen *pen, struct text text)
{
  struct display display = pen->view->settings->display;
  display.reveals = display.show_controls
                    && (pen->is_edit || is_emphasized (pen, text.bytes));

  /* The CR of a CRLF does no harm, and on common lines is just noise.  */
  if (text.size == 1 && *text.bytes == '\r' && !pen->is_changed)
    display.show_controls = false;
  return next_glyph (display, text);
}

bool
reveals_tab (struct pen *pen, const char *at)
{
  if (!pen->view->settings->display.show_controls)
    return false;
  if (!is_emphasized (pen, at))
    return pen->is_edit && pen->view->settings->marks_line_breaks;
  const struct text span = *pen->spans.next;
  return c_isspace (*span.bytes) && c_isspace (end_of (span)[-1]);
}

/* Return the color of the bytes AT, or of a stand-in for them.  */
static enum color
color_at (struct pen *pen, const char *at, bool stands_in)
{
  if (pen->view->settings->highlight && is_emphasized (pen, at))
    return COLOR_EMPHASIS + pen->side;
  if (stands_in)
    return COLOR_CONTROL;
  return pen->trailing_space && pen->trailing_space <= at
             ? COLOR_TRAILING_SPACE
             : pen->base;
}

/* Return the start of TEXT that is all emphasized or not, and all trailing
   space or not.  */
static struct text
in_one_color (struct pen *pen, struct text text)
{
  const bool is_in_span = is_emphasized (pen, text.bytes);
  if (pen->spans.next != pen->spans.end)
    text.size = min_size (text.size, (!is_in_span ? pen->spans.next->bytes
                                                  : end_of (*pen->spans.next))
                                         - text.bytes);
  if (pen->trailing_space && pen->trailing_space > text.bytes)
    text.size = min_size (text.size, pen->trailing_space - text.bytes);
  return text;
}

void
dip_pen (struct pen *pen, const struct glyph *glyph, const char *at)
{
  switch_color (pen, color_at (pen, at, *glyph->stand_in));
}

struct plain_run
put_plain_run (struct pen *pen, struct text text, int64_t room)
{
  const enum color color = color_at (pen, text.bytes, false);
  const struct plain_run run = plain_run (pen->view->settings->display,
                                          in_one_color (pen, text), room);
  if (run.size > 0)
    {
      switch_color (pen, color);
      put_bytes (pen->view->out, text.bytes, run.size);
    }
  return run;
}

void
put_glyph (struct pen *pen, const struct glyph *glyph, const char *at)
{
  dip_pen (pen, glyph, at);
  put_text (pen->view->out, *glyph->stand_in
                                ? string_text (glyph->stand_in)
                                : (struct text){ at, glyph->character.size });
}

void
put_tab_as_spaces (struct pen *pen, const char *at, int64_t width)
{
  const bool has_sign = width > 0 && reveals_tab (pen, at);
  switch_color (pen, color_at (pen, at, false));
  if (has_sign)
    put_string (pen->view->out, pen->view->settings->signs->tab);
  put_repeated (pen->view->out, ' ', width - has_sign);
}

void
put_unchanged (struct pen *pen, struct text text)
{
  do
    {
      switch_color (pen, color_at (pen, text.bytes, false));
      const struct text part = in_one_color (pen, text);
      put_text (pen->view->out, part);
      text = skip_bytes (text, part.size);
    }
  while (text.size > 0);
}
