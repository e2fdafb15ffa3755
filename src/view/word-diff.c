/* Running text with its changed words or characters marked, under the
   headers of the unified format.  As in git, what lies between words is
   taken from the new side.  */

#include <config.h>

#include "c-ctype.h"
#include "format/common/lines.h"
#include "view/patch-lines.h"

/* Write TEXT, which is part of one line and perhaps ENDS_LINE, as an edit of
   KIND.  If its line of LINE_SIZE is long, only its ends are written, and the
   span KEPT unless that is null.  */
static void
put_marked (struct canvas canvas, struct text text, enum edit_kind kind,
            bool ends_line, size_t line_size, const struct text *kept)
{
  static const char marks[][2][3] = { [EDIT_EQUAL] = { "", "" },
                                      [EDIT_DELETE] = { "[-", "-]" },
                                      [EDIT_INSERT] = { "{+", "+}" } };
  const bool has_brackets
      = kind != EDIT_EQUAL && canvas.settings->bracket_words;
  struct line_writer writer = plain_writer (
      canvas,
      kind == EDIT_EQUAL ? COLOR_NONE : COLOR_CHANGED + side_of (kind));
  writer.is_changed = writer.shows_last_cr = kind != EDIT_EQUAL || !ends_line;
  writer.is_edit = kind != EDIT_EQUAL;
  writer.shortens
      = (kept || !writer.is_edit) && is_long_line (canvas.settings, line_size);
  writer.spans = (struct spans){ kept, kept ? kept + 1 : NULL };
  switch_color (&writer, writer.base);
  if (has_brackets)
    put_bytes (canvas.out, marks[kind][0], 2);
  put_content (&writer, text, "");
  switch_color (&writer, writer.base);
  if (has_brackets)
    put_bytes (canvas.out, marks[kind][1], 2);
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
put_words (struct canvas canvas, struct text text, enum edit_kind kind,
           size_t line_size)
{
  if (kind == EDIT_EQUAL && keeps_bytes (canvas.settings))
    {
      put_text (canvas.out, text);
      return;
    }
  while (text.size > 0)
    {
      const struct text line = first_line (text);
      const struct text content = without_newline (line);
      if (content.size > 0 || canvas.settings->marks_line_breaks)
        put_marked (canvas, content, kind, content.size < line.size,
                    max_size (line_size, line.size), NULL);
      put_repeated (canvas.out, '\n', content.size < line.size);
      text = skip_bytes (text, line.size);
    }
}

/* Write the changed LINE, which the other side has nothing like.  As in git,
   the margin of new words is not marked, and a deleted blank line gives way if
   its CHANGE_INSERTS lines.  */
static void
put_lone_line (struct canvas canvas, const struct line *line,
               bool change_inserts)
{
  const enum side side = side_of_mark (line->mark);
  const bool marks_breaks = canvas.settings->marks_line_breaks;
  struct text text = line->version.text;
  text.size -= text.size > 0 && line->has_quiet_cr
               && canvas.settings->display.show_controls;
  if (side == OLD && change_inserts && !marks_breaks
      && without_margin (text).size == 0)
    return;
  const struct text words
      = side == NEW && !marks_breaks ? without_margin (text) : text;
  put_words (canvas, text_between (text.bytes, words.bytes), EDIT_EQUAL, 0);
  if (words.size > 0 || marks_breaks)
    put_marked (canvas, words, side == OLD ? EDIT_DELETE : EDIT_INSERT, true,
                0, NULL);
  put_char (canvas.out, '\n');
}

static void
put_lone_lines (const struct page *page, const struct document_block *block)
{
  const struct document *document = page->document;
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index i = block->lines[side].start; i < block->lines[side].end;
         i++)
      put_lone_line (page->canvas,
                     &document->lines.at[document->paired_lines[side][i]],
                     block->change_inserts);
}

/* Return true if TEXT is a long word or phrase within one line.  */
static bool
is_long_edit (struct canvas canvas, struct text text)
{
  return is_long_line (canvas.settings, text.size)
         && !memchr (text.bytes, '\n', text.size);
}

/* Write the edits that replace OLD by NEW.  A minified line can be one word,
   so what two long words start and end with is shortened too.  */
static void
put_replacement (struct canvas canvas, struct text old, struct text new)
{
  if (!is_long_edit (canvas, old) || !is_long_edit (canvas, new))
    {
      put_words (canvas, old, EDIT_DELETE, 0);
      put_words (canvas, new, EDIT_INSERT, 0);
      return;
    }
  const size_t shorter = min_size (old.size, new.size);
  const size_t head = plain_common_prefix (old.bytes, new.bytes, shorter);
  size_t tail = 0;
  while (head + tail < shorter
         && *(end_of (old) - tail - 1) == *(end_of (new) - tail - 1))
    tail++;
  put_marked (canvas, old, EDIT_DELETE, false, old.size,
              &(struct text){ old.bytes + head, old.size - head - tail });
  put_marked (canvas, new, EDIT_INSERT, false, new.size,
              &(struct text){ new.bytes + head, new.size - head - tail });
}

/* Return the new lines of the revision BLOCK in DOCUMENT.  */
static struct text
new_text_of (const struct document *document,
             const struct document_block *block)
{
  const line_index *paired = document->paired_lines[NEW];
  const struct line *first
      = &document->lines.at[paired[block->lines[NEW].start]],
      *last = &document->lines.at[paired[block->lines[NEW].end - 1]];
  return text_between (first->version.text.bytes,
                       end_of (last->version.text) + !last->lacks_newline);
}

static void
put_revision (const struct page *page, const struct document_block *block)
{
  const struct canvas canvas = page->canvas;
  const struct text text = new_text_of (page->document, block);
  const size_t line_size = text.size / range_length (block->lines[NEW]);
  const char *at = text.bytes;
  for (uint32_t i = 0; i < block->edit_count; i++)
    {
      const struct text inserted = block->edits[NEW][i];
      put_words (canvas, text_between (at, inserted.bytes), EDIT_EQUAL,
                 line_size);
      put_replacement (canvas, block->edits[OLD][i], inserted);
      at = end_of (inserted);
    }
  put_words (canvas, text_between (at, end_of (text)), EDIT_EQUAL, line_size);
  put_repeated (canvas.out, '\n', !ends_in_newline (text));
}

static void
put_common_line (const struct page *page, const struct line *line)
{
  const struct canvas canvas = page->canvas;
  const struct text text = version_of (page->document, line, NEW)->text;
  if (keeps_bytes (canvas.settings))
    put_text (canvas.out, text);
  else
    put_marked (canvas, text, EDIT_EQUAL, !lacks_newline_on (line, NEW),
                text.size + 1, NULL);
  put_char (canvas.out, '\n');
}

/* Write those of the LINES of PAGE that are in no block: the common ones, or
   all if the hunk has no blocks.  */
static void
put_single_lines (const struct page *page, struct range lines)
{
  for (line_index i = lines.start; i < lines.end; i++)
    {
      const struct line *line = &page->document->lines.at[i];
      if (line->mark == ' ')
        put_common_line (page, line);
      else if (line->mark != NOTE_MARK
               && range_length (page->section->hunk.blocks) == 0)
        put_lone_line (page->canvas, line, false);
    }
}

/* Running text cannot show several parents, so a merge keeps its lines.  */
static void
put_hunk (const struct page *page)
{
  const struct document_hunk *hunk = &page->section->hunk;
  put_hunk_header (page);
  if (hunk->parents > 1)
    {
      put_hunk_lines (page);
      return;
    }
  struct range rest = hunk->lines;
  for (line_index i = hunk->blocks.start; i < hunk->blocks.end; i++)
    {
      const struct document_block *block = &page->document->blocks.at[i];
      put_single_lines (page, pass_block (page->document, block, &rest));
      if (block->is_revision)
        put_revision (page, block);
      else
        put_lone_lines (page, block);
    }
  put_single_lines (page, rest);
}

static void
put_file (const struct page *page)
{
  if (range_length (page->section->header_lines) > 0)
    put_header_lines (page);
  else
    put_file_headers (&(struct printout){ page->canvas.settings, page->report,
                                          page->canvas.out,
                                          page->section->pair },
                      "--- ", "+++ ");
}

static const struct view word_view = { put_file, put_hunk };

const struct format word_format = {
  .print_changes = print_as_document,
  .view = &word_view,
  .has_context = true,
  .has_headings = true,
  .needs_alignment = true,
  .names_empty_files = true,
};
