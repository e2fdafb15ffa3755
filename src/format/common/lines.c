#include <config.h>

#include "format/common/lines.h"

/* Of a long line, so much is shown on each side of a change, and so much at
   each end of a long change.  */
enum
{
  KEPT_BYTES = 40,
  KEPT_CHANGED_BYTES = 200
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
      const int64_t tab_size = writer->canvas.settings->tab_size;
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
  const struct format_settings *settings = writer->canvas.settings;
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
    put_string (writer->canvas.out, restart);
  return glyph.character.size;
}

static void
put_glyphs (struct line_writer *writer, struct text text, const char *restart)
{
  for (int64_t column
       = writer->canvas.settings->expand_tabs ? 0 : writer->indent;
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

/* Return TEXT without about KEPT bytes at each end.  Return an empty text if
   that would leave fewer than KEPT.  */
static struct text
middle_of (struct text text, size_t kept)
{
  return text.size > 3 * kept
             ? text_between (character_at (text.bytes + kept),
                             character_at (end_of (text) - kept))
             : empty_end (text);
}

struct text
next_omission (struct omission_finder *finder)
{
  while (finder->rest.size > 0)
    {
      const bool has_span
          = finder->spans.next != finder->spans.end
            && end_of (*finder->spans.next) <= end_of (finder->rest);
      const struct text span
          = has_span ? *finder->spans.next : empty_end (finder->rest);
      const bool is_span = has_span && span.bytes == finder->rest.bytes;
      const struct text part
          = is_span ? span : text_between (finder->rest.bytes, span.bytes);
      if (is_span)
        finder->spans.next++;
      finder->rest = skip_bytes (finder->rest, part.size);
      const struct text omission = middle_of (
          part,
          is_span || finder->is_all_changed ? KEPT_CHANGED_BYTES : KEPT_BYTES);
      if (omission.size > 0 && (!is_span || finder->shortens_spans))
        return omission;
    }
  return finder->rest;
}

static const char omission_words[] = " bytes left out";

int64_t
omission_width (size_t size)
{
  return digits_in ((int64_t) size)
         + (int64_t) (strlen ("[$$]") + strlen (omission_words));
}

void
put_omission (struct line_writer *writer, size_t size)
{
  const struct canvas canvas = writer->canvas;
  switch_color (writer, COLOR_LINE_NUMBERS);
  put_char (canvas.out, '[');
  put_string (canvas.out, canvas.settings->signs->cut);
  put_number (canvas.out, size);
  put_string (canvas.out, omission_words);
  put_string (canvas.out, canvas.settings->signs->cut);
  put_char (canvas.out, ']');
}

/* Write TEXT without the middle of each long stretch between its spans.  */
static void
put_shortened (struct line_writer *writer, struct text text,
               const char *restart)
{
  struct omission_finder finder = { text, writer->spans };
  for (struct text omission; (omission = next_omission (&finder)).size > 0;
       text = text_between (end_of (omission), end_of (text)))
    {
      put_glyphs (writer, text_between (text.bytes, omission.bytes), restart);
      put_omission (writer, omission.size);
    }
  put_glyphs (writer, text, restart);
}

void
put_content (struct line_writer *writer, struct text text, const char *restart)
{
  if (keeps_bytes (writer->canvas.settings))
    put_unchanged (writer, text);
  else if (writer->shortens)
    put_shortened (writer, text, restart);
  else
    put_glyphs (writer, text, restart);
}

void
put_bare_line (const struct printout *printout, struct text line)
{
  struct line_writer writer = plain_writer (canvas_of (printout), COLOR_NONE);
  put_content (&writer, without_newline (line), "");
  switch_color (&writer, COLOR_NONE);
  if (ends_in_newline (line))
    put_char (printout->out, '\n');
}

struct line_writer
writer_for_line (const struct printout *printout, enum side side,
                 line_index line)
{
  const struct text text
      = without_newline (line_text (&printout->comparison->lines[side], line));
  return writer_for_change (
      canvas_of (printout),
      &(struct changed_line){
          text, side, spans_of (&printout->alignment, side, line, text),
          is_flagged (printout->flags.is_moved[side], line),
          is_flagged (printout->flags.has_quiet_cr[side], line) });
}

/* Write PREFIX and LINE, which is one of LINES, in its colors and without its
   newline.  */
static void
put_after_prefix (const struct printout *printout,
                  const struct marked_lines *lines, line_index line,
                  const char *prefix)
{
  const struct text text
      = line_text (&printout->comparison->lines[lines->side], line);
  struct line_writer writer
      = lines->mark == ' ' ? plain_writer (canvas_of (printout), lines->color)
                           : writer_for_line (printout, lines->side, line);
  writer.shortens
      |= !writer.is_changed && is_long_line (printout->settings, text.size);
  writer.indent = printout->settings->initial_tab ? 0 : 2 - lines->is_tight;
  switch_color (&writer, writer.base);
  if (!printout->settings->suppress_blank_empty || *text.bytes != '\n')
    put_string (printout->out, prefix);
  else if (lines->mark != ' ')
    put_char (printout->out, lines->mark);
  put_content (&writer, without_newline (text), lines->is_tight ? "" : prefix);
  switch_color (&writer, COLOR_NONE);
}

void
put_marked_lines (const struct printout *printout, struct marked_lines lines)
{
  char prefix[] = { lines.mark, lines.is_tight ? '\0' : ' ', '\0' };
  if (printout->settings->initial_tab)
    prefix[!(lines.is_tight && lines.mark == ' ')] = '\t';
  if (printout->is_plain)
    put_prefixed_lines (printout->out,
                        (struct prefix){ { prefix[0], prefix[1] } },
                        &printout->comparison->lines[lines.side], lines.range);
  else
    for (line_index line = lines.range.start; line < lines.range.end; line++)
      {
        put_after_prefix (printout, &lines, line, prefix);
        if (ends_in_newline (
                line_text (&printout->comparison->lines[lines.side], line)))
          put_char (printout->out, '\n');
        else
          put_missing_newline (printout->out);
      }
}
