#include <config.h>

#include "format/pen.h"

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

/* Return the glyph that starts TEXT, the rest of the line of PEN.  */
static struct glyph
glyph_for (const struct pen *pen, struct text text)
{
  struct display display = pen->view->settings->display;

  /* The CR of a CRLF does no harm, and on common lines is just noise.  */
  if (text.size == 1 && *text.bytes == '\r' && !pen->is_changed)
    display.show_controls = false;
  return next_glyph (display, text);
}

/* Return the color of the bytes AT, or of a stand-in for them.  */
static enum color
color_at (struct pen *pen, const char *at, bool stands_in)
{
  while (pen->spans.next != pen->spans.end && end_of (*pen->spans.next) <= at)
    pen->spans.next++;
  if (pen->spans.next != pen->spans.end && pen->spans.next->bytes <= at)
    return COLOR_EMPHASIS + pen->side;
  if (stands_in)
    return COLOR_CONTROL;
  return pen->trailing_space && pen->trailing_space <= at
             ? COLOR_TRAILING_SPACE
             : pen->base;
}

/* Return the start of TEXT that has the color which was just asked for.  */
static struct text
in_one_color (const struct pen *pen, struct text text)
{
  if (pen->spans.next != pen->spans.end)
    text.size = min_size (text.size, (pen->spans.next->bytes > text.bytes
                                          ? pen->spans.next->bytes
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

/* Write GLYPH, the start of TEXT, at COLUMN with tabs expanded.  Return the
   column after it.  */
static int64_t
put_expanded (struct pen *pen, const struct glyph *glyph, struct text text,
              int64_t column)
{
  const int32_t code = *glyph->stand_in ? ' ' : glyph->character.code;
  if (code == '\t')
    {
      const int64_t tab_size = pen->view->settings->tab_size;
      dip_pen (pen, glyph, text.bytes);
      put_repeated (pen->view->out, ' ', tab_size - column % tab_size);
      return column + tab_size - column % tab_size;
    }

  /* A backspace must not reach into the line's mark.  */
  if (code != '\b' || column > 0)
    put_glyph (pen, glyph, text.bytes);
  return code == '\r'   ? 0
         : code == '\b' ? column - (column > 0)
                        : column + glyph->width;
}

static void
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

void
put_content (struct pen *pen, struct text text, const char *restart)
{
  const struct format_settings *settings = pen->view->settings;
  if (!settings->expand_tabs && !settings->display.show_controls)
    {
      put_unchanged (pen, text);
      return;
    }
  for (int64_t column = 0; text.size > 0;)
    {
      const struct plain_run run = put_plain_run (pen, text, INT64_MAX);
      column += run.width;
      text = skip_bytes (text, run.size);
      if (text.size == 0)
        break;
      const struct glyph glyph = glyph_for (pen, text);

      /* A terminal skips over a tab without painting it.  */
      const bool paints_tab = glyph.character.code == '\t' && settings->colored
                              && pen->trailing_space
                              && pen->trailing_space <= text.bytes;
      if (settings->expand_tabs || paints_tab)
        column = put_expanded (pen, &glyph, text, column);
      else
        put_glyph (pen, &glyph, text.bytes);
      text = skip_bytes (text, glyph.character.size);
      if (settings->expand_tabs && glyph.character.code == '\r'
          && !*glyph.stand_in && text.size > 0)
        put_string (pen->view->out, restart);
    }
}

void
put_bare_line (const struct view *view, struct text line)
{
  struct pen pen = plain_pen (view, COLOR_NONE);
  put_content (&pen, without_newline (line), "");
  switch_color (&pen, COLOR_NONE);
  if (ends_in_newline (line))
    put_char (view->out, '\n');
}

static void
put_marked_line (const struct view *view, const struct marked_lines *lines,
                 line_index line, const char *prefix)
{
  const struct text text
      = line_text (&view->comparison->lines[lines->side], line);
  struct pen pen = lines->mark == ' '
                       ? plain_pen (view, lines->color)
                       : pen_for_change (view, lines->side, line);
  switch_color (&pen, pen.base);
  if (!view->settings->suppress_blank_empty || *text.bytes != '\n')
    put_string (view->out, prefix);
  else if (lines->mark != ' ')
    put_char (view->out, lines->mark);
  put_content (&pen, without_newline (text), lines->is_tight ? "" : prefix);
  switch_color (&pen, COLOR_NONE);
  if (ends_in_newline (text))
    put_char (view->out, '\n');
  else
    put_missing_newline (view->out);
}

void
put_marked_lines (const struct view *view, struct marked_lines lines)
{
  char prefix[] = { lines.mark, lines.is_tight ? '\0' : ' ', '\0' };
  if (view->settings->initial_tab)
    prefix[!(lines.is_tight && lines.mark == ' ')] = '\t';
  if (view->is_plain)
    put_prefixed_lines (view->out, (struct prefix){ { prefix[0], prefix[1] } },
                        &view->comparison->lines[lines.side], lines.range);
  else
    for (line_index line = lines.range.start; line < lines.range.end; line++)
      put_marked_line (view, &lines, line, prefix);
}
