/* One column, for a narrow terminal or for a merge.  Each parent has a number
   and a mark:

     12  12   total = 0;          12  12  12    total = 0;
     13     - size = 10;          13         -  size = 10;
         13 + size = 12;              13      - size = 11;
                                          13 ++ size = 12;  */

#include <config.h>

#include "view/fold.h"
#include "view/page.h"

struct inline_layout
{
  const struct page *page;
  int64_t digits, indent, text_width;
  struct sink carets;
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

void
put_inline_hunk (const struct page *page)
{
  const struct document_hunk *hunk = &page->section->hunk;
  struct inline_layout layout
      = { page, digits_for (hunk), .carets = memory_sink (0) };
  const int64_t numbers_width
      = (layout.digits + 1) * (int64_t) count_numbers (hunk) - 1;
  layout.indent = numbers_width + gutter_width (hunk->parents);
  layout.text_width = max_int64 (page->canvas.settings->width - layout.indent,
                                 MIN_COLUMN_WIDTH);
  put_place (page, numbers_width);
  for (line_index i = hunk->lines.start; i < hunk->lines.end; i++)
    if (page->document->lines.at[i].mark != NOTE_MARK)
      put_line (&layout, i);
  free_carets (&layout.carets);
}

static const struct view inline_view
    = { put_file_title, put_inline_hunk, true };

const struct format inline_format = { TITLED_FORMAT (&inline_view) };
