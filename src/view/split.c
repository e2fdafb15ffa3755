/* Two columns, as on a page for reviewing code:

     12   total = 0;         |  12   total = 0;
     13 - size = 10;         |  13 + size = 12;
                             |  14 + check (size);  */

#include <config.h>

#include <assert.h>

#include "view/fold.h"
#include "view/page.h"

enum
{
  NO_LINE = -1,
  BAR_WIDTH = 3
};

struct split_layout
{
  const struct page *page;
  enum side first, last; /* The sides that have a column.  */
  int64_t digits, indent, text_width;
  struct sink carets[SIDES];
};

static struct split_layout
lay_out (const struct page *page)
{
  const struct document_hunk *hunk = &page->section->hunk;
  struct split_layout layout
      = { page, hunk->is_empty[OLD] ? NEW : OLD,
          hunk->is_empty[NEW] && !hunk->is_empty[OLD] ? OLD : NEW,
          digits_for (hunk), .carets = { memory_sink (0), memory_sink (0) } };
  const int64_t width = page->canvas.settings->width;
  layout.indent = layout.digits + gutter_width (1);
  layout.text_width = max_int64 (
      (layout.first == layout.last ? width : (width - BAR_WIDTH) / 2)
          - layout.indent,
      MIN_COLUMN_WIDTH);
  return layout;
}

/* End the old column, of which FILLED is used with its gutter.  */
static void
put_bar (const struct split_layout *layout, int64_t filled)
{
  const struct canvas canvas = layout->page->canvas;
  put_repeated (canvas.out, ' ',
                layout->indent + layout->text_width - filled + 1);
  put_in_color (canvas, COLOR_FRAME, canvas.settings->signs->bar);
}

/* One side of a row.  */
struct half
{
  struct folded_line line;
  int64_t number;
};

/* Write the next row of HALF, which is on SIDE, and return the columns that it
   fills.  */
static int64_t
put_half (const struct split_layout *layout, struct half *half, enum side side)
{
  const struct canvas canvas = layout->page->canvas;
  put_repeated (canvas.out, ' ', side > layout->first);
  put_row_number (canvas, half->number, half->line.is_started, layout->digits);
  return layout->digits + put_marked_row (&half->line, layout->text_width);
}

/* Write a row with NOTES in place of the text, unless both are empty.  */
static void
put_notes (const struct split_layout *layout, const struct text notes[SIDES])
{
  if (notes[OLD].size == 0 && notes[NEW].size == 0)
    return;
  struct sink *out = layout->page->canvas.out;
  for (enum side side = layout->first; side <= layout->last; side++)
    {
      const int64_t size
          = min_int64 ((int64_t) notes[side].size, layout->text_width);
      const int64_t indent
          = size > 0 ? layout->indent + (side > layout->first) : 0;
      put_repeated (out, ' ', indent);
      put_bytes (out, notes[side].bytes, (size_t) size);
      if (side < layout->last)
        put_bar (layout, indent + size);
    }
  put_char (out, '\n');
}

static void
put_screen_line (struct split_layout *layout, struct half halves[SIDES])
{
  struct text carets[SIDES] = { string_text (""), string_text ("") };
  for (enum side side = layout->first; side <= layout->last; side++)
    {
      layout->carets[side].next = layout->carets[side].start;
      const int64_t filled = is_done (&halves[side].line)
                                 ? 0
                                 : put_half (layout, &halves[side], side);
      carets[side] = sink_contents (&layout->carets[side]);
      if (side < layout->last)
        put_bar (layout, filled);
    }
  put_char (layout->page->canvas.out, '\n');
  put_notes (layout, carets);
}

/* Return true if the lines AT those indexes of DOCUMENT can share a row
   without marks.  Pairing can separate a common line from its partner.  The
   line then counts as changed, unless the line beside it has the same
   text.  */
static bool
is_common_row (const struct document *document, const line_index at[SIDES])
{
  if (at[OLD] == NO_LINE || at[NEW] == NO_LINE)
    return false;
  const struct line *old = &document->lines.at[at[OLD]],
                    *new = &document->lines.at[at[NEW]];
  return old->mark == ' '
         && (old == new
             || (texts_equal (old->version.text,
                              version_of (document, new, NEW)->text)
                 && old->lacks_newline == lacks_newline_on (new, NEW)));
}

/* Write the lines AT those indexes beside each other.  Either may be
   NO_LINE.  */
static void
put_row (struct split_layout *layout, const line_index at[SIDES])
{
  const struct page *page = layout->page;
  const char *marks = is_common_row (page->document, at) ? "  " : "-+";
  struct half halves[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    if (at[side] == NO_LINE)
      {
        fold_nothing (&halves[side].line);
        halves[side].number = NO_NUMBER;
      }
    else
      {
        assert (layout->first <= side && side <= layout->last);
        fold_line (&halves[side].line, page,
                   &page->document->lines.at[at[side]], side,
                   (struct text){ &marks[side], 1 }, &layout->carets[side]);
        halves[side].number = numbers_of (page->document, &page->section->hunk,
                                          at[side])[side];
      }
  do
    put_screen_line (layout, halves);
  while (!is_done (&halves[OLD].line) || !is_done (&halves[NEW].line));
  put_notes (layout,
             (struct text[]){ halves[OLD].line.note, halves[NEW].line.note });
}

/* Write those of the LINES that are in no block: the common ones, or all if
   the hunk has no blocks.  */
static void
put_single_rows (struct split_layout *layout, struct range lines)
{
  const struct page *page = layout->page;
  for (line_index i = lines.start; i < lines.end; i++)
    {
      const char mark = page->document->lines.at[i].mark;
      if (mark == ' '
          || (mark != NOTE_MARK
              && range_length (page->section->hunk.blocks) == 0))
        put_row (layout, (line_index[]){ mark == '+' ? NO_LINE : i,
                                         mark == '-' ? NO_LINE : i });
    }
}

static void
put_block (struct split_layout *layout, const struct document_block *block)
{
  const struct range *lines = block->lines;
  for (line_index row = 0;
       row < max_index (range_length (lines[OLD]), range_length (lines[NEW]));
       row++)
    {
      line_index at[SIDES];
      for (enum side side = OLD; side < SIDES; side++)
        at[side] = row < range_length (lines[side])
                       ? layout->page->document
                             ->paired_lines[side][lines[side].start + row]
                       : NO_LINE;
      put_row (layout, at);
    }
}

/* A merge has more than two sides, so it gets one column.  */
static void
put_split_hunk (const struct page *page)
{
  const struct document_hunk *hunk = &page->section->hunk;
  if (hunk->parents > 1)
    {
      put_inline_hunk (page);
      return;
    }
  struct split_layout layout = lay_out (page);
  put_place (page, layout.digits);
  struct range rest = hunk->lines;
  for (line_index i = hunk->blocks.start; i < hunk->blocks.end; i++)
    {
      const struct document_block *block = &page->document->blocks.at[i];
      put_single_rows (&layout, pass_block (page->document, block, &rest));
      put_block (&layout, block);
    }
  put_single_rows (&layout, rest);
  free_carets (&layout.carets[OLD]);
  free_carets (&layout.carets[NEW]);
}

static const struct view split_view = { put_file_title, put_split_hunk, true };

const struct format split_format = { TITLED_FORMAT (&split_view) };
