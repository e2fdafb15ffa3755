#include <config.h>

#include "format/common/lines.h"

/* Of a long line, so much is shown on each side of a change.  */
enum
{
  KEPT_BYTES = 40
};

/* Write GLYPH, the start of TEXT, at COLUMN with tabs expanded.  Return the
   column after it.  */
static int64_t
put_expanded (struct line_writer *writer, const struct glyph *glyph,
              struct text text, int64_t column)
{
  const int32_t code = *glyph->stand_in ? ' ' : glyph->character.code;
  if (code == '\t')
    {
      const int64_t tab_size = writer->view->settings->tab_size;
      put_tab_as_spaces (writer, text.bytes, tab_size - column % tab_size);
      return column + tab_size - column % tab_size;
    }

  /* A backspace must not reach into the line's mark.  */
  if (code != '\b' || column > 0)
    put_glyph (writer, glyph, text.bytes);
  return code == '\r'   ? 0
         : code == '\b' ? column - (column > 0)
                        : column + glyph->width;
}

/* Write the glyph that starts TEXT at *COLUMN, move that on, and return its
   size.  */
static size_t
put_next_glyph (struct line_writer *writer, struct text text, int64_t *column,
                const char *restart)
{
  const struct format_settings *settings = writer->view->settings;
  const struct glyph glyph = glyph_for (writer, text);
  const bool is_tab = glyph.character.code == '\t';

  /* A terminal skips over a tab without painting it.  */
  const bool paints_tab = is_tab
                          && (reveals_tab (writer, text.bytes)
                              || (settings->colored && writer->trailing_space
                                  && writer->trailing_space <= text.bytes));
  if (settings->expand_tabs || paints_tab)
    *column = put_expanded (writer, &glyph, text, *column);
  else
    {
      put_glyph (writer, &glyph, text.bytes);
      *column += is_tab ? settings->tab_size - *column % settings->tab_size
                        : glyph.width;
    }
  if (settings->expand_tabs && glyph.character.code == '\r' && !*glyph.stand_in
      && text.size > 1)
    put_string (writer->view->out, restart);
  return glyph.character.size;
}

static void
put_glyphs (struct line_writer *writer, struct text text, const char *restart)
{
  for (int64_t column
       = writer->view->settings->expand_tabs ? 0 : writer->indent;
       text.size > 0;)
    {
      const struct plain_run run = put_plain_run (writer, text, INT64_MAX);
      column += run.width;
      text = skip_bytes (
          text, run.size > 0
                    ? run.size
                    : put_next_glyph (writer, text, &column, restart));
    }
}

/* Return the start of the character that holds the byte AT, which is well into
   its line.  */
static const char *
character_at (const char *at)
{
  for (int i = 1; i < MAX_UTF8_BYTES && (*at & 0xc0) == 0x80; i++)
    at--;
  return at;
}

static void
put_omission (struct line_writer *writer, size_t size)
{
  const struct view *view = writer->view;
  switch_color (writer, COLOR_LINE_NUMBERS);
  put_char (view->out, '[');
  put_string (view->out, view->settings->signs->cut);
  put_number (view->out, size);
  put_string (view->out, " bytes left out");
  put_string (view->out, view->settings->signs->cut);
  put_char (view->out, ']');
}

/* Write TEXT without the middle of each long stretch between its spans.  */
static void
put_shortened (struct line_writer *writer, struct text text,
               const char *restart)
{
  const char *unwritten = text.bytes, *plain = text.bytes;
  for (struct spans spans = writer->spans;; spans.next++)
    {
      const struct text span
          = spans.next == spans.end ? empty_end (text) : *spans.next;
      if (span.bytes - plain > 3 * (ptrdiff_t) KEPT_BYTES)
        {
          const char *const cut = character_at (plain + KEPT_BYTES);
          put_glyphs (writer, text_between (unwritten, cut), restart);
          unwritten = character_at (span.bytes - KEPT_BYTES);
          put_omission (writer, unwritten - cut);
        }
      if (spans.next == spans.end)
        break;
      plain = end_of (span);
    }
  put_glyphs (writer, text_between (unwritten, end_of (text)), restart);
}

void
put_content (struct line_writer *writer, struct text text, const char *restart)
{
  if (writer->view->keeps_bytes)
    put_unchanged (writer, text);
  else if (writer->shortens)
    put_shortened (writer, text, restart);
  else
    put_glyphs (writer, text, restart);
}

void
put_bare_line (const struct view *view, struct text line)
{
  struct line_writer writer = plain_writer (view, COLOR_NONE);
  put_content (&writer, without_newline (line), "");
  switch_color (&writer, COLOR_NONE);
  if (ends_in_newline (line))
    put_char (view->out, '\n');
}

void
put_after_prefix (const struct view *view, const struct marked_lines *lines,
                  line_index line, const char *prefix)
{
  const struct text text
      = line_text (&view->comparison->lines[lines->side], line);
  struct line_writer writer
      = lines->mark == ' ' ? plain_writer (view, lines->color)
                           : writer_for_change (view, lines->side, line);
  writer.shortens |= !writer.is_changed && is_long_line (view, text.size);
  writer.indent = view->settings->initial_tab ? 0 : 2 - lines->is_tight;
  switch_color (&writer, writer.base);
  if (!view->settings->suppress_blank_empty || *text.bytes != '\n')
    put_string (view->out, prefix);
  else if (lines->mark != ' ')
    put_char (view->out, lines->mark);
  put_content (&writer, without_newline (text), lines->is_tight ? "" : prefix);
  switch_color (&writer, COLOR_NONE);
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
      {
        put_after_prefix (view, &lines, line, prefix);
        if (ends_in_newline (
                line_text (&view->comparison->lines[lines.side], line)))
          put_char (view->out, '\n');
        else
          put_missing_newline (view->out);
      }
}
