/* Two columns, as on a page for reviewing code:

     12   total = 0;         |  12   total = 0;
     13 - size = 10;         |  13 + size = 12;
                             |  14 + check (size);  */

#include <config.h>

#include "format/common/hunks.h"
#include "format/human/page.h"

enum
{
  BAR_WIDTH = 3
};

struct page
{
  const struct view *view;
  enum side first, last; /* The sides that have a column.  */
  int64_t digits, text_width;
  struct sink carets[SIDES];
};

static struct page
lay_out (const struct view *view, const struct hunk *hunk)
{
  struct page page = { view, view->is_empty[OLD] ? NEW : OLD,
                       view->is_empty[NEW] && !view->is_empty[OLD] ? OLD : NEW,
                       digits_for (view, hunk),
                       .carets = { memory_sink (0), memory_sink (0) } };
  const int64_t width = view->settings->width;
  page.text_width
      = max_int64 ((page.first == page.last ? width : (width - BAR_WIDTH) / 2)
                       - page.digits - GUTTER_WIDTH,
                   MIN_COLUMN_WIDTH);
  return page;
}

/* End the old column, of which FILLED is used with its gutter.  */
static void
put_bar (const struct page *page, int64_t filled)
{
  const struct view *view = page->view;
  put_repeated (view->out, ' ',
                page->digits + GUTTER_WIDTH + page->text_width - filled + 1);
  put_in_color (view, COLOR_FRAME, view->settings->signs->bar);
}

/* Write the next row of HALF, which is on SIDE, and return the columns that it
   fills.  */
static int64_t
put_half (const struct page *page, struct folded_line *half, enum side side)
{
  put_repeated (page->view->out, ' ', side > page->first);
  put_row_number (page->view, number_in_file (page->view, side, half->line),
                  half->is_started, page->digits);
  return page->digits + put_marked_row (half, page->text_width);
}

/* Write a row with NOTES in place of the text, unless both are empty.  */
static void
put_notes (const struct page *page, const struct text notes[SIDES])
{
  if (notes[OLD].size == 0 && notes[NEW].size == 0)
    return;
  struct sink *out = page->view->out;
  for (enum side side = page->first; side <= page->last; side++)
    {
      const int64_t size
          = min_int64 ((int64_t) notes[side].size, page->text_width);
      const int64_t indent
          = size > 0 ? page->digits + GUTTER_WIDTH + (side > page->first) : 0;
      put_repeated (out, ' ', indent);
      put_bytes (out, notes[side].bytes, (size_t) size);
      if (side < page->last)
        put_bar (page, indent + size);
    }
  put_char (out, '\n');
}

static void
put_screen_line (struct page *page, struct folded_line halves[SIDES])
{
  struct text carets[SIDES] = { string_text (""), string_text ("") };
  for (enum side side = page->first; side <= page->last; side++)
    {
      page->carets[side].next = page->carets[side].start;
      const int64_t filled
          = is_done (&halves[side]) ? 0 : put_half (page, &halves[side], side);
      carets[side] = sink_contents (&page->carets[side]);
      if (side < page->last)
        put_bar (page, filled);
    }
  put_char (page->view->out, '\n');
  put_notes (page, carets);
}

/* Return true if the LINES of a row, within a group of CHANGES, need no marks.
   Pairing can part a common line from its partner; it then counts as changed,
   unless it meets its like.  */
static bool
is_common_row (const struct view *view, struct change_group changes,
               const line_index lines[SIDES])
{
  if (lines[OLD] == NO_LINE || lines[NEW] == NO_LINE)
    return false;
  const struct change *next = changes.first;
  while (next < changes.end && next->lines[OLD].end <= lines[OLD])
    next++;
  if (next == changes.end)
    return changes.first == changes.end;
  return lines[OLD] < next->lines[OLD].start
         && (next->lines[OLD].start - lines[OLD]
                 == next->lines[NEW].start - lines[NEW]
             || texts_equal (
                 line_text (&view->comparison->lines[OLD], lines[OLD]),
                 line_text (&view->comparison->lines[NEW], lines[NEW])));
}

/* Write the LINES beside each other.  They are of the group of CHANGES, or
   common if that is empty.  */
static void
put_rows (struct page *page, const struct range lines[SIDES],
          struct change_group changes)
{
  for (line_index row = 0;
       row < max_index (range_length (lines[OLD]), range_length (lines[NEW]));
       row++)
    {
      line_index at[SIDES];
      for (enum side side = OLD; side < SIDES; side++)
        at[side] = row < range_length (lines[side]) ? lines[side].start + row
                                                    : NO_LINE;
      const bool is_changed = !is_common_row (page->view, changes, at);
      struct folded_line halves[SIDES];
      for (enum side side = OLD; side < SIDES; side++)
        halves[side] = fold_line (page->view, side, at[side], is_changed,
                                  &page->carets[side]);
      do
        put_screen_line (page, halves);
      while (!is_done (&halves[OLD]) || !is_done (&halves[NEW]));
      put_notes (page, (struct text[]){ halves[OLD].note, halves[NEW].note });
    }
}

static void
put_common_rows (struct page *page, struct point from, struct point to)
{
  put_rows (page,
            (struct range[]){ { from.old, to.old }, { from.new, to.new } },
            (struct change_group){ NULL, NULL });
}

static void
put_hunk (const struct view *view, struct slice *slice)
{
  const struct hunk *hunk = &slice->hunk;
  struct page page = lay_out (view, hunk);
  put_separator (view, slice, page.digits);
  struct point at = { hunk->lines[OLD].start, hunk->lines[NEW].start };
  for (struct change_group group = { .end = hunk->first };
       group.end < hunk->end;)
    {
      group = group_from (&view->alignment, group.end);
      const struct change whole = as_one_change (group);
      put_common_rows (
          &page, at,
          (struct point){ whole.lines[OLD].start, whole.lines[NEW].start });
      struct block_cursor cursor = first_block (&view->alignment, &whole);
      do
        put_rows (&page, cursor.block->lines, group);
      while (next_block (&cursor, &whole));
      at = (struct point){ whole.lines[OLD].end, whole.lines[NEW].end };
    }
  put_common_rows (
      &page, at, (struct point){ hunk->lines[OLD].end, hunk->lines[NEW].end });
  free_carets (&page.carets[OLD]);
  free_carets (&page.carets[NEW]);
}

static void
print_split (struct view *view)
{
  put_title (view);
  print_hunks (view, put_hunk);
}

const struct format split_format = { PAGE (print_split, put_hunk) };
