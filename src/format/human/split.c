/* Two columns, as on a page for reviewing code:

     12   total = 0;         |  12   total = 0;
     13 - size = 10;         |  13 + size = 12;
                             |  14 + check (size);  */

#include <config.h>

#include <stdlib.h>

#include "format/common/hunks.h"
#include "format/human/column.h"
#include "xalloc.h"

enum
{
  NO_LINE = -1,

  /* Besides the number: a blank, the mark, and a blank.  */
  GUTTER_WIDTH = 3,
  BAR_WIDTH = 3,
  MIN_DIGITS = 3,

  /* A wide character must fit.  */
  MIN_TEXT_WIDTH = 2
};

struct page
{
  const struct view *view;
  enum side first, last; /* The sides that have a column.  */
  int64_t digits, text_width;
  struct sink carets[SIDES];
};

static struct page
lay_out (const struct view *view)
{
  const struct lines *lines = view->comparison->lines;
  struct page page
      = { view, view->result->contents.texts[OLD].size == 0 ? NEW : OLD, NEW,
          MIN_DIGITS, .carets = { memory_sink (0), memory_sink (0) } };
  if (page.first == OLD && view->result->contents.texts[NEW].size == 0)
    page.last = OLD;
  for (enum side side = OLD; side < SIDES; side++)
    page.digits = max_int64 (page.digits,
                             digits_in (line_number (view->comparison, side,
                                                     lines[side].count - 1)));
  const int64_t width = view->settings->width;
  page.text_width
      = max_int64 ((page.first == page.last ? width : (width - BAR_WIDTH) / 2)
                       - page.digits - GUTTER_WIDTH,
                   MIN_TEXT_WIDTH);
  return page;
}

static void
put_in_color (const struct view *view, enum color color, const char *text)
{
  start_color (view, color);
  put_string (view->out, text);
  end_color (view, color);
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

/* One side of a row.  */
struct half
{
  struct column column;
  line_index line;
  bool is_started;
};

static bool
is_done (const struct half *half)
{
  return half->line == NO_LINE
         || (half->is_started && half->column.rest.size == 0);
}

static void
put_gutter (const struct page *page, const struct half *half, enum side side)
{
  const struct view *view = page->view;
  const int64_t number = number_in_file (view, side, half->line);
  put_repeated (view->out, ' ',
                page->digits - (half->is_started ? 1 : digits_in (number)));
  start_color (view, COLOR_FRAME);
  if (half->is_started)
    put_string (view->out, view->settings->signs->wrap);
  else
    put_number (view->out, number);
  end_color (view, COLOR_FRAME);
  const enum color color = half->column.writer.base;
  if (color != COLOR_NONE)
    put_in_color (view, color, side == OLD ? " -" : " +");
  else if (half->column.rest.size > 0)
    put_string (view->out, "  ");
}

/* Write the next row of HALF, and return the columns that it fills.  */
static int64_t
put_half (const struct page *page, struct half *half, enum side side)
{
  struct sink *out = page->view->out;
  put_repeated (out, ' ', side > page->first);
  put_gutter (page, half, side);
  half->is_started = true;
  if (half->column.rest.size == 0)
    return page->digits
           + (half->column.writer.base == COLOR_NONE ? 0 : GUTTER_WIDTH - 1);
  put_char (out, ' ');
  return page->digits + GUTTER_WIDTH
         + put_column (&half->column, page->text_width);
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
put_screen_line (struct page *page, struct half halves[SIDES])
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

/* Write the LINES, either of which may be NO_LINE.  */
static void
put_row (struct page *page, const line_index lines[SIDES], bool is_changed)
{
  const struct view *view = page->view;
  struct half halves[SIDES]
      = { { .line = lines[OLD] }, { .line = lines[NEW] } };
  struct text notes[SIDES] = { string_text (""), string_text ("") };
  for (enum side side = OLD; side < SIDES; side++)
    if (lines[side] != NO_LINE)
      {
        const struct text text
            = line_text (&view->comparison->lines[side], lines[side]);
        struct column *column = &halves[side].column;
        column->writer = is_changed
                             ? writer_for_change (view, side, lines[side])
                             : plain_writer (view, COLOR_NONE);
        column->writer.is_changed = true; /* So that even a last CR shows.  */
        column->rest = without_newline (text);
        column->carets
            = view->settings->draws_carets ? &page->carets[side] : NULL;
        if (!ends_in_newline (text))
          notes[side] = string_text ("\\ No newline at end of file");
      }
  do
    put_screen_line (page, halves);
  while (!is_done (&halves[OLD]) || !is_done (&halves[NEW]));
  put_notes (page, notes);
}

static void
put_rows (struct page *page, const struct range lines[SIDES], bool is_changed)
{
  for (line_index old = lines[OLD].start, new = lines[NEW].start;
       old < lines[OLD].end || new < lines[NEW].end; old++, ++new)
    put_row (page,
             (line_index[]){ old < lines[OLD].end ? old : NO_LINE,
                             new < lines[NEW].end ? new : NO_LINE },
             is_changed);
}

/* Write TEXT in rows of the full width, after INDENT columns in the first.  */
static void
put_wide (const struct view *view, struct text text, enum color color,
          int64_t indent)
{
  struct column column = { plain_writer (view, color), text };
  column.writer.is_changed = true;
  for (; column.rest.size > 0; indent = 0)
    {
      put_column (&column,
                  max_int64 (view->settings->width - indent, MIN_TEXT_WIDTH));
      put_char (view->out, '\n');
    }
}

/* Part a hunk from the one before, and say what function it is in.  */
static void
put_separator (const struct page *page, const struct slice *slice)
{
  const struct view *view = page->view;
  if (slice->is_first && slice->heading.size == 0)
    return;
  put_repeated (view->out, ' ', page->digits - 1);
  put_in_color (view, COLOR_LINE_NUMBERS, view->settings->signs->gap);
  put_repeated (view->out, ' ', slice->heading.size > 0 ? GUTTER_WIDTH : 0);
  if (slice->heading.size > 0)
    put_wide (view, short_heading (slice), COLOR_LINE_NUMBERS,
              page->digits + GUTTER_WIDTH);
  if (short_heading (slice).size == 0)
    put_char (view->out, '\n');
}

static void
put_hunk (const struct view *view, struct slice *slice)
{
  struct page page = lay_out (view);
  const struct hunk *hunk = &slice->hunk;
  put_separator (&page, slice);
  struct point at = { hunk->lines[OLD].start, hunk->lines[NEW].start };
  for (const struct change *change = hunk->first; change < hunk->end; change++)
    {
      put_rows (&page,
                (struct range[]){ { at.old, change->lines[OLD].start },
                                  { at.new, change->lines[NEW].start } },
                false);
      struct block_cursor cursor = first_block (&view->alignment, change);
      do
        put_rows (&page, cursor.block->lines, true);
      while (next_block (&cursor, change));
      at = (struct point){ change->lines[OLD].end, change->lines[NEW].end };
    }
  put_rows (&page,
            (struct range[]){ { at.old, hunk->lines[OLD].end },
                              { at.new, hunk->lines[NEW].end } },
            false);
  if (page.carets[OLD].failed || page.carets[NEW].failed)
    xalloc_die ();
  free (page.carets[OLD].start);
  free (page.carets[NEW].start);
}

static const char *
title_of (const struct view *view, enum side side)
{
  const struct file *file = &view->pair->files[side];
  return file->path && !(view->pair->in_tree && view->settings->labels[side])
             ? file->path
             : label_of (view->settings, view->pair, side);
}

/* Write to TITLE the names of the pair of VIEW, and what became of it.  */
static void
describe_pair (const struct view *view, struct sink *title)
{
  const struct pair *pair = view->pair;
  const char *old = title_of (view, OLD), *new = title_of (view, NEW);
  put_string (title, pair->files[OLD].absent ? new : old);
  if (is_one_sided (pair))
    put_string (title, pair->files[OLD].absent ? " (added)" : " (removed)");
  else if (strcmp (old, new) != 0)
    {
      put_string (title, " => ");
      put_string (title, new);
    }
  if (pair->is_rename)
    put_string (title, pair->is_copy ? " (copied)" : " (renamed)");
  if (pair->modes_differ)
    {
      put_string (title, " (mode ");
      put_modes (title, pair, " => ");
      put_char (title, ')');
    }
}

static void
put_title (const struct view *view)
{
  struct sink title = memory_sink (0);
  describe_pair (view, &title);
  if (title.failed)
    xalloc_die ();
  if (view->pair->is_one_of_many)
    put_char (view->out, '\n');
  put_wide (view, sink_contents (&title), COLOR_HEADER, 0);
  free (title.start);
  start_color (view, COLOR_FRAME);
  for (int64_t i = 0; i < view->settings->width; i++)
    put_string (view->out, view->settings->signs->rule);
  end_color (view, COLOR_FRAME);
  put_char (view->out, '\n');
}

static void
print_split (struct view *view)
{
  put_title (view);
  print_hunks (view, put_hunk);
}

static void
print_split_verdict (struct view *view)
{
  const struct pair *pair = view->pair;
  const bool is_same = pair->verdict == VERDICT_SAME
                       || pair->verdict == VERDICT_ENTERED
                       || pair->verdict == VERDICT_DIRECTORIES;
  if (is_same ? differs_outwardly (pair)
              : pair->verdict == VERDICT_BINARY && !view->settings->brief)
    put_title (view);
  if (!is_same || !differs_outwardly (pair))
    say_verdict (view);
}

const struct format split_format = {
  .print_changes = print_split,
  .print_verdict = print_split_verdict,
  .has_context = true,
  .has_headings = true,
  .needs_alignment = true,
  .takes_emphasis = true,
  .takes_renames = true,
  .names_pairs = true,
  .default_width = 130,
};
