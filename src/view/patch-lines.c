#include <config.h>

#include "view/patch-lines.h"

#include "format/common/lines.h"

/* Write TEXT, which is part of a line, so that it cannot drive a terminal.  */
static void
put_safely (struct canvas canvas, struct text text)
{
  const struct display display = canvas.settings->display;
  const size_t plain = display.show_controls
                           ? plain_run (display, text, INT64_MAX).size
                           : text.size;
  put_bytes (canvas.out, text.bytes, plain);
  put_displayed (canvas.out, display, skip_bytes (text, plain));
}

/* Write LINE, which lacks its end, with any colors that CANVAS allows.  On a
   terminal none outlasts it.  Of a link, just the text is left.  */
static void
put_other_line (struct canvas canvas, struct text line)
{
  const struct format_settings *settings = canvas.settings;
  bool needs_reset = false;
  for (const char *escape; (escape = memchr (line.bytes, '\33', line.size));)
    {
      const struct text color
          = { escape, color_size (text_between (escape, end_of (line))) };
      const size_t size
          = color.size + link_size (text_between (escape, end_of (line)));
      put_safely (canvas, text_between (line.bytes, escape + (size == 0)));
      line = text_between (escape + max_size (size, 1), end_of (line));
      if (color.size == 0 || !settings->passes_colors)
        continue;
      put_text (canvas.out, color);
      needs_reset = !texts_equal (color, string_text ("\33[m"))
                    && !texts_equal (color, string_text ("\33[0m"));
    }
  put_safely (canvas, line);
  if (needs_reset && settings->display.show_controls)
    put_string (canvas.out, "\33[m");
}

void
put_other_text (struct canvas canvas, struct text text)
{
  if (canvas.settings->passes_colors
      && !canvas.settings->display.show_controls)
    put_text (canvas.out, text);
  else
    for (struct text line; text.size > 0; text = skip_bytes (text, line.size))
      {
        const struct text end = line_end (line = first_line (text));
        put_other_line (canvas, text_between (line.bytes, end.bytes));
        put_text (canvas.out, end);
      }
}

/* Return the color that LINE would have if we wrote it under SETTINGS.  */
static enum color
header_color (const struct format_settings *settings,
              const struct header_line *line)
{
  return line->kind == HEADER_DATA
                 || (line->kind == HEADER_SENTENCE
                     && !settings->styles_remarks)
             ? COLOR_NONE
             : COLOR_HEADER;
}

void
put_header_lines (const struct page *page)
{
  const struct canvas canvas = page->canvas;
  const struct range lines = page->section->header_lines;
  struct sink scratch = memory_sink (0);
  for (line_index i = lines.start; i < lines.end; i++)
    {
      const struct header_line *line = &page->document->header_lines.at[i];
      const enum color color = header_color (canvas.settings, line);
      start_color (canvas, color);
      put_safely (canvas, bare_line (line->text, &scratch));
      end_color (canvas, color);
      put_text (canvas.out, line_end (line->text));
    }
  release (scratch.start);
}

void
put_hunk_header (const struct page *page)
{
  const struct canvas canvas = page->canvas;
  const struct document_hunk *hunk = &page->section->hunk;
  start_color (canvas, COLOR_LINE_NUMBERS);
  put_text (canvas.out, hunk->ranges);
  end_color (canvas, COLOR_LINE_NUMBERS);
  put_safely (canvas, hunk->heading);
  put_text (canvas.out, hunk->end);
}

/* Write MARKS and the text of LINE, which is in the document of PAGE, in their
   colors.  */
static void
put_marked_line (const struct page *page, const struct line *line,
                 struct text marks)
{
  const struct canvas canvas = page->canvas;
  const enum side side = side_of_mark (line->mark);
  const struct text text = line->version.text;
  struct line_writer writer = line->mark == ' '
                                  ? plain_writer (canvas, COLOR_NONE)
                                  : writer_for_changed (page, line, side);
  writer.shortens
      |= line->mark == ' ' && is_long_line (canvas.settings, text.size);
  writer.indent = (int64_t) page->section->hunk.parents;
  switch_color (&writer, writer.base);
  put_text (canvas.out, marks);
  put_content (&writer, text, "");
  switch_color (&writer, COLOR_NONE);
}

void
put_hunk_lines (const struct page *page)
{
  const struct canvas canvas = page->canvas;
  const struct document_hunk *hunk = &page->section->hunk;
  for (line_index i = hunk->lines.start; i < hunk->lines.end; i++)
    {
      const struct line *line = &page->document->lines.at[i];
      struct text marks = marks_of (page->document, hunk, i);
      marks.size = line->lacks_mark ? 0 : marks.size;
      if (line->mark == NOTE_MARK)
        put_safely (canvas, line->version.text);
      else if (line->mark == ' ' && keeps_bytes (canvas.settings))
        {
          put_text (canvas.out, marks);
          put_text (canvas.out, line->version.text);
        }
      else
        put_marked_line (page, line, marks);
      if (line->end_size == 2)
        put_char (canvas.out, '\r');
      if (line->end_size > 0)
        put_char (canvas.out, '\n');
    }
}

static void
put_patch_hunk (const struct page *page)
{
  put_hunk_header (page);
  put_hunk_lines (page);
}

const struct view patch_view = { put_header_lines, put_patch_hunk };
