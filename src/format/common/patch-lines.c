#include <config.h>

#include "format/common/patch-lines.h"

#include "format/common/lines.h"

/* Write TEXT, which is part of a line, so that it cannot drive a terminal.  */
static void
put_safely (const struct view *view, struct text text)
{
  const struct display display = view->settings->display;
  const size_t plain = display.show_controls
                           ? plain_run (display, text, INT64_MAX).size
                           : text.size;
  put_bytes (view->out, text.bytes, plain);
  put_displayed (view->out, display, skip_bytes (text, plain));
}

/* Write LINE, which lacks its end, with any colors that VIEW allows.  On a
   terminal none outlasts it.  Of a link, just the text is left.  */
static void
put_other_line (const struct view *view, struct text line)
{
  const struct format_settings *settings = view->settings;
  bool needs_reset = false;
  for (const char *escape; (escape = memchr (line.bytes, '\33', line.size));)
    {
      const struct text color
          = { escape, color_size (text_between (escape, end_of (line))) };
      const size_t size
          = color.size + link_size (text_between (escape, end_of (line)));
      put_safely (view, text_between (line.bytes, escape + (size == 0)));
      line = text_between (escape + max_size (size, 1), end_of (line));
      if (color.size == 0 || !settings->colored)
        continue;
      put_text (view->out, color);
      needs_reset = !texts_equal (color, string_text ("\33[m"))
                    && !texts_equal (color, string_text ("\33[0m"));
    }
  put_safely (view, line);
  if (needs_reset && settings->display.show_controls)
    put_string (view->out, "\33[m");
}

void
put_other_text (const struct view *view, struct text text)
{
  if (view->settings->colored && !view->settings->display.show_controls)
    put_text (view->out, text);
  else
    for (struct text line; text.size > 0; text = skip_bytes (text, line.size))
      {
        const struct text end = line_end (line = first_line (text));
        put_other_line (view, text_between (line.bytes, end.bytes));
        put_text (view->out, end);
      }
}

/* Return the color of the bare LINE of the header of PAIR: the one that it
   would have if we wrote it.  */
static enum color
header_color (const struct view *view, const struct pair *pair,
              struct text line)
{
  const bool is_remark = has_prefix (line, "Binary files ")
                         || (has_prefix (line, "diff ") && !pair->is_from_git);
  return has_prefix (line, "GIT binary patch")
                 || (is_remark && !view->settings->styles_remarks)
             ? COLOR_NONE
             : COLOR_HEADER;
}

void
put_header_lines (const struct view *view, const struct entry *entry,
                  struct sink *scratch)
{
  for (struct text rest = entry->text, line; rest.size > 0;
       rest = skip_bytes (rest, line.size))
    {
      const struct text bare = bare_line (line = first_line (rest), scratch);
      const enum color color = header_color (view, entry->pair, bare);
      start_color (view, color);
      put_safely (view, bare);
      end_color (view, color);
      put_text (view->out, line_end (line));
    }
}

void
put_hunk_header (const struct view *view, const struct entry *entry,
                 struct sink *scratch)
{
  const struct text line = first_line (entry->text);
  const struct text bare = bare_line (line, scratch);
  start_color (view, COLOR_LINE_NUMBERS);
  put_bytes (view->out, bare.bytes, entry->header.ranges_size);
  end_color (view, COLOR_LINE_NUMBERS);
  put_safely (view, skip_bytes (bare, entry->header.ranges_size));
  put_text (view->out, line_end (line));
}

/* Write LINE without its end.  On each side, the comparison has it AT this
   index if at all.  */
static void
put_hunk_line (const struct view *view, const struct hunk_line *line,
               const line_index at[SIDES])
{
  const enum side side = line->mark == '+' ? NEW : OLD;
  const char prefix[]
      = { (char) (line->lacks_mark ? '\0' : line->mark), '\0' };
  put_after_prefix (
      view,
      &(struct marked_lines){ side, .mark = line->mark, .is_tight = true },
      at[side], prefix);
}

void
put_hunk_lines (const struct view *view, const struct entry *entry,
                struct sink *scratch)
{
  const bool copies_common = view->keeps_bytes && !entry->header.is_colored;
  line_index at[SIDES]
      = { entry->hunk.lines[OLD].start, entry->hunk.lines[NEW].start };
  struct text rest = body_of (entry);
  for (struct hunk_line line; take_hunk_line (&entry->header, &rest, &line);)
    {
      if (line.mark == ' ' && copies_common)
        put_text (view->out, line.whole);
      else if (line.mark == '\\')
        {
          put_safely (view, bare_line (line.whole, scratch));
          put_text (view->out, line_end (line.whole));
        }
      else
        {
          put_hunk_line (view, &line, at);
          put_text (view->out, line.end);
        }
      for (enum side side = OLD; side < SIDES; side++)
        at[side] += is_on_side (line.mark, side);
    }
}

void
put_after_graph (const struct view *view, struct text graph, struct text rows)
{
  for (struct text row; rows.size > 0; rows = skip_bytes (rows, row.size))
    {
      put_other_text (view, graph);
      put_text (view->out, row = first_line (rows));
    }
}
