/* Running text with its changed words or characters marked, under the
   headers of the unified format.  As in git, what lies between words is
   taken from the new side.  */

#include <config.h>

#include "c-ctype.h"
#include "format/common/hunks.h"
#include "format/common/lines.h"

static void
put_marked (const struct view *view, struct text text, enum edit_kind kind,
            bool ends_line, size_t line_size)
{
  static const char marks[][2][3] = { [EDIT_EQUAL] = { "", "" },
                                      [EDIT_DELETE] = { "[-", "-]" },
                                      [EDIT_INSERT] = { "{+", "+}" } };
  const bool has_brackets
      = kind != EDIT_EQUAL && view->settings->bracket_words;
  struct line_writer writer = plain_writer (
      view, kind == EDIT_EQUAL ? COLOR_NONE : COLOR_CHANGED + side_of (kind));
  writer.is_changed = writer.shows_last_cr = kind != EDIT_EQUAL || !ends_line;
  writer.is_edit = kind != EDIT_EQUAL;
  writer.shortens = !writer.is_edit && is_long_line (view, line_size);
  switch_color (&writer, writer.base);
  if (has_brackets)
    put_bytes (view->out, marks[kind][0], 2);
  put_content (&writer, text, "");
  switch_color (&writer, writer.base);
  if (has_brackets)
    put_bytes (view->out, marks[kind][1], 2);
  switch_color (&writer, COLOR_NONE);
}

static struct text
without_margin (struct text text)
{
  while (text.size > 0 && c_isblank (*text.bytes))
    text = skip_bytes (text, 1);
  return text;
}

/* Write TEXT, from a line of LINE_SIZE or more, as an edit of KIND.
   Marks close at the end of each line.  Among
   characters, a line break that changes by itself gets an empty pair.  */
static void
put_words (const struct view *view, struct text text, enum edit_kind kind,
           size_t line_size)
{
  if (kind == EDIT_EQUAL && view->keeps_bytes)
    {
      put_text (view->out, text);
      return;
    }
  while (text.size > 0)
    {
      const struct text line = first_line (text);
      const struct text content = without_newline (line);
      if (content.size > 0 || view->settings->marks_line_breaks)
        put_marked (view, content, kind, content.size < line.size,
                    max_size (line_size, line.size));
      put_repeated (view->out, '\n', content.size < line.size);
      text = skip_bytes (text, line.size);
    }
}

/* Write the lines of SIDE in RANGE, which the other side has nothing like.  As
   in git, the margin of new words is not marked, and blank lines give way to
   those that CHANGE inserts.  */
static void
put_lone_lines (const struct view *view, const struct change *change,
                enum side side, struct range range)
{
  const bool drops_blanks = side == OLD && !view->settings->marks_line_breaks
                            && range_length (change->lines[NEW]) > 0;
  for (line_index line = range.start; line < range.end; line++)
    {
      struct text text
          = without_newline (line_text (&view->comparison->lines[side], line));
      text.size -= text.size > 0 && has_quiet_cr (view, side, line);
      if (drops_blanks && without_margin (text).size == 0)
        continue;
      const struct text words
          = side == NEW && !view->settings->marks_line_breaks
                ? without_margin (text)
                : text;
      put_words (view, text_between (text.bytes, words.bytes), EDIT_EQUAL, 0);
      if (words.size > 0 || view->settings->marks_line_breaks)
        put_marked (view, words, side == OLD ? EDIT_DELETE : EDIT_INSERT, true,
                    0);
      put_char (view->out, '\n');
    }
}

static void
put_revision (const struct view *view, struct block_cursor cursor)
{
  const struct texts *spans = cursor.list->spans;
  const struct text text
      = lines_text (&view->comparison->lines[NEW], cursor.block->lines[NEW]);
  const size_t line_size = text.size / range_length (cursor.block->lines[NEW]);
  const char *at = text.bytes;
  for (size_t i
       = cursor.block > cursor.list->blocks ? cursor.block[-1].span_count : 0;
       i < cursor.block->span_count; i++)
    {
      put_words (view, text_between (at, spans[NEW].at[i].bytes), EDIT_EQUAL,
                 line_size);
      put_words (view, spans[OLD].at[i], EDIT_DELETE, 0);
      put_words (view, spans[NEW].at[i], EDIT_INSERT, 0);
      at = end_of (spans[NEW].at[i]);
    }
  put_words (view, text_between (at, end_of (text)), EDIT_EQUAL, line_size);
  put_repeated (view->out, '\n', !ends_in_newline (text));
}

static void
put_change (const struct view *view, const struct change *change)
{
  struct block_cursor cursor = first_block (&view->alignment, change);
  do
    if (cursor.block->is_revision)
      put_revision (view, cursor);
    else
      for (enum side side = OLD; side < SIDES; side++)
        put_lone_lines (view, change, side, cursor.block->lines[side]);
  while (next_block (&cursor, change));
}

static void
put_common (const struct view *view, struct range range)
{
  const struct text text = lines_text (&view->comparison->lines[NEW], range);
  put_words (view, text, EDIT_EQUAL, 0);
  put_repeated (view->out, '\n', text.size > 0 && !ends_in_newline (text));
}

static void
put_lines (const struct view *view, struct slice *slice)
{
  const struct hunk *hunk = &slice->hunk;
  line_index at = hunk->lines[NEW].start;
  for (const struct change *change = hunk->first; change < hunk->end; change++)
    {
      put_common (view, (struct range){ at, change->lines[NEW].start });
      put_change (view, change);
      at = change->lines[NEW].end;
    }
  put_common (view, (struct range){ at, hunk->lines[NEW].end });
}

static void
put_hunk (const struct view *view, struct slice *slice)
{
  put_unified_heading (view, slice);
  put_lines (view, slice);
}

static void
print_word_diff (struct view *view)
{
  put_file_headers (view, "--- ", "+++ ");
  print_hunks (view, put_hunk);
}

const struct format word_format = {
  .print_changes = print_word_diff,
  .print_hunk = put_lines,
  .has_context = true,
  .has_headings = true,
  .needs_alignment = true,
  .names_empty_files = true,
};
