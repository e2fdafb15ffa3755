/* One column, for a narrow terminal or for a merge.  Each parent has a number
   and a mark:

     12  12   total = 0;          12  12  12    total = 0;
     13     - size = 10;          13         -  size = 10;
         13 + size = 12;              13      - size = 11;
                                          13 ++ size = 12;  */

#include <config.h>

#include "view/fold.h"
#include "view/page.h"

enum
{
  /* In a change with more lines than this, a revision would be too far from its
     line if all old lines came first.  */
  LONG_CHANGE_LINES = 16
};

struct inline_layout
{
  const struct page *page;
  int64_t digits, indent, text_width;
  struct sink carets;
  struct range blocks; /* Those of the hunk that have not been passed.  */
};

/* Write the numbers of line INDEX.  If it IS_STARTED, write a sign that it
   goes on in place of the last number, and leave out the others.  */
static void
put_numbers (const struct inline_layout *layout, line_index index,
             bool is_started)
{
  const struct page *page = layout->page;
  const struct document_hunk *hunk = &page->section->hunk;
  const int64_t *numbers = numbers_of (page->document, hunk, index);
  size_t last = count_numbers (hunk) - 1;
  while (is_started && last > 0 && numbers[last] == NO_NUMBER)
    last--;
  for (size_t i = 0; i < count_numbers (hunk); i++)
    {
      put_repeated (page->canvas.out, ' ', i > 0);
      if (is_started ? i == last : numbers[i] != NO_NUMBER)
        put_row_number (page->canvas, numbers[i], is_started, layout->digits);
      else
        put_repeated (page->canvas.out, ' ', layout->digits);
    }
}

/* Write a row with NOTE in place of the text, unless it is empty.  */
static void
put_note (const struct inline_layout *layout, struct text note)
{
  if (note.size == 0)
    return;
  struct sink *out = layout->page->canvas.out;
  put_repeated (out, ' ', layout->indent);
  put_bytes (out, note.bytes,
             (size_t) min_int64 ((int64_t) note.size, layout->text_width));
  put_char (out, '\n');
}

static void
put_line (struct inline_layout *layout, line_index index)
{
  const struct page *page = layout->page;
  const struct line *line = &page->document->lines.at[index];
  struct folded_line folded;
  fold_line (&folded, page, line, side_of_mark (line->mark),
             marks_of (page->document, &page->section->hunk, index),
             &layout->carets);
  do
    {
      layout->carets.next = layout->carets.start;
      put_numbers (layout, index, folded.is_started);
      put_marked_row (&folded, layout->text_width);
      put_char (page->canvas.out, '\n');
      put_note (layout, sink_contents (&layout->carets));
    }
  while (!is_done (&folded));
  put_note (layout, folded.note);
}

/* Write the lines from *NEXT up to END that are changed on SIDE, and move *NEXT
   past them.  */
static void
put_side_up_to (struct inline_layout *layout, enum side side, line_index *next,
                line_index end)
{
  for (; *next < end; ++*next)
    if (is_on_side (layout->page->document->lines.at[*next].mark, side))
      put_line (layout, *next);
}

/* Return the index after the last line that BLOCK of DOCUMENT has on SIDE, or 0
   if it has none.  */
static line_index
end_of_block (const struct document *document,
              const struct document_block *block, enum side side)
{
  return range_length (block->lines[side]) > 0
             ? document->paired_lines[side][block->lines[side].end - 1] + 1
             : 0;
}

/* Write the changed LINES a block at a time, so that each revision follows the
   lines that it revises.  */
static void
put_long_change (struct inline_layout *layout, struct range lines)
{
  const struct document *document = layout->page->document;
  line_index next[SIDES] = { lines.start, lines.start };
  for (; layout->blocks.start < layout->blocks.end; layout->blocks.start++)
    {
      const struct document_block *block
          = &document->blocks.at[layout->blocks.start];
      const line_index ends[SIDES] = { end_of_block (document, block, OLD),
                                       end_of_block (document, block, NEW) };
      if (max_index (ends[OLD], ends[NEW]) > lines.end)
        break;
      for (enum side side = OLD; side < SIDES; side++)
        put_side_up_to (layout, side, &next[side], ends[side]);
    }
  for (enum side side = OLD; side < SIDES; side++)
    put_side_up_to (layout, side, &next[side], lines.end);
}

/* Write the first of the lines in REST if it is common, or else the change that
   it starts.  Return the index after what was written.  */
static line_index
put_next_lines (struct inline_layout *layout, struct range rest)
{
  const struct line *all = layout->page->document->lines.at;
  struct range lines = { rest.start, rest.start + 1 };
  while (all[lines.start].mark != ' ' && lines.end < rest.end
         && all[lines.end].mark != ' ')
    lines.end++;
  if (range_length (lines) > LONG_CHANGE_LINES
      && range_length (layout->blocks) > 0)
    put_long_change (layout, lines);
  else
    for (line_index i = lines.start; i < lines.end; i++)
      if (all[i].mark != NOTE_MARK)
        put_line (layout, i);
  return lines.end;
}

void
put_inline_hunk (const struct page *page)
{
  const struct document_hunk *hunk = &page->section->hunk;
  struct inline_layout layout
      = { page, digits_for (hunk), .carets = memory_sink (0),
          .blocks = hunk->blocks };
  const int64_t numbers_width
      = (layout.digits + 1) * (int64_t) count_numbers (hunk) - 1;
  layout.indent = numbers_width + gutter_width (hunk->parents);
  layout.text_width = max_int64 (page->canvas.settings->width - layout.indent,
                                 MIN_COLUMN_WIDTH);
  put_place (page, numbers_width);
  for (struct range rest = hunk->lines; rest.start < rest.end;)
    rest.start = put_next_lines (&layout, rest);
  free_carets (&layout.carets);
}

static const struct view inline_view
    = { put_file_title, put_inline_hunk, true };

const struct format inline_format = { TITLED_FORMAT (&inline_view) };
