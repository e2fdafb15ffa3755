/* One column, for a narrow terminal:

     12  12   total = 0;
     13     - size = 10;
         13 + size = 12;  */

#include <config.h>

#include "format/common/hunks.h"
#include "format/human/page.h"

struct page
{
  const struct view *view;
  int64_t digits, numbers_width, text_width;
  struct sink carets;
};

/* Write the numbers of line INDEX of EDIT, or if it IS_STARTED one sign that
   it goes on.  */
static void
put_numbers (const struct page *page, const struct edit *edit,
             line_index index, bool is_started)
{
  const struct view *view = page->view;
  for (enum side side = OLD; side < SIDES; side++)
    {
      put_repeated (view->out, ' ', side == NEW);
      if (range_length (edit->lines[side]) > 0
          && !(is_started && side == OLD && edit->kind == EDIT_EQUAL))
        put_row_number (
            view, number_in_file (view, side, edit->lines[side].start + index),
            is_started, page->digits);
      else
        put_repeated (view->out, ' ', page->digits);
    }
}

static void
put_line (struct page *page, const struct edit *edit, line_index index)
{
  const enum side side = side_of (edit->kind);
  const int64_t indent = page->numbers_width + GUTTER_WIDTH;
  struct folded_line line
      = fold_line (page->view, side, edit->lines[side].start + index,
                   edit->kind != EDIT_EQUAL, &page->carets);
  do
    {
      page->carets.next = page->carets.start;
      put_numbers (page, edit, index, line.is_started);
      put_marked_row (&line, page->text_width);
      put_char (page->view->out, '\n');
      put_note (page->view, sink_contents (&page->carets), indent,
                page->text_width);
    }
  while (!is_done (&line));
  put_note (page->view, line.note, indent, page->text_width);
}

static void
put_hunk (const struct view *view, struct slice *slice)
{
  struct page page
      = { view, digits_for (view, &slice->hunk), .carets = memory_sink (0) };
  page.numbers_width = 2 * page.digits + 1;
  page.text_width
      = max_int64 (view->settings->width - page.numbers_width - GUTTER_WIDTH,
                   MIN_COLUMN_WIDTH);
  put_separator (view, slice, page.numbers_width);
  struct edit_cursor cursor = edits_of (&slice->hunk);
  for (struct edit edit; next_edit (&cursor, &edit);)
    for (line_index i = 0; i < range_length (edit.lines[side_of (edit.kind)]);
         i++)
      put_line (&page, &edit, i);
  free_carets (&page.carets);
}

static void
print_inline (struct view *view)
{
  put_title (view);
  print_hunks (view, put_hunk);
}

const struct format inline_format = { PAGE (print_inline, put_hunk) };
