#include <config.h>

#include "format/human/merge.h"

#include "format/common/lines.h"
#include "format/human/page.h"
#include "words/overlay.h"

struct page
{
  const struct view *view;
  size_t parents;

  /* The next number in each parent that has a column, and in the result.  */
  int64_t numbers[MAX_NUMBERED_PARENTS + 1];
  size_t numbered_parents;
  int64_t digits, numbers_width, text_width;
  struct sink carets;
};

static struct page
lay_out (const struct view *view, const struct entry *entry)
{
  const struct hunk_header *header = &entry->header;
  struct page page = { view, header->parents, .digits = MIN_DIGITS,
                       .carets = memory_sink (0) };
  page.numbered_parents
      = header->parents <= MAX_NUMBERED_PARENTS ? header->parents : 0;
  for (size_t i = 0; i <= page.numbered_parents; i++)
    {
      page.numbers[i] = i < page.numbered_parents ? header->parent_starts[i]
                                                  : header->starts[NEW];
      page.digits = max_int64 (
          page.digits,
          digits_in (page.numbers[i] + (int64_t) entry->piece.line_count));
    }
  page.numbers_width
      = (page.digits + 1) * (int64_t) (page.numbered_parents + 1) - 1;
  page.text_width = max_int64 (view->settings->width - page.numbers_width
                                   - (int64_t) page.parents - 2,
                               MIN_COLUMN_WIDTH);
  return page;
}

/* Write the numbers of LINE, or if it IS_STARTED one sign that it goes on.  */
static void
put_numbers (struct page *page, const struct hunk_line *line, bool is_started)
{
  const struct view *view = page->view;
  for (size_t i = 0; i <= page->numbered_parents; i++)
    {
      const bool is_result = i == page->numbered_parents;
      put_repeated (view->out, ' ', i > 0);
      if (is_started  ? is_result
          : is_result ? line->mark != '-'
                      : is_in_parent (line, i))
        put_row_number (view, is_started ? 0 : page->numbers[i]++, is_started,
                        page->digits);
      else
        put_repeated (view->out, ' ', page->digits);
    }
}

/* Write the marks of LINE, in the color of WRITER.  */
static void
put_marks (struct line_writer *writer, const struct hunk_line *line,
           size_t parents)
{
  switch_color (writer, writer->base);
  for (size_t i = 0; i < parents; i++)
    put_char (writer->view->out, mark_for (line, i));
}

static void
put_rows (struct page *page, const struct hunk_line *marked, line_index index)
{
  struct sink *out = page->view->out;
  struct folded_line line
      = fold_line (page->view, marked->mark == '-' ? OLD : NEW, index,
                   marked->mark != ' ', &page->carets);
  do
    {
      page->carets.next = page->carets.start;
      put_numbers (page, marked, line.is_started);
      line.is_started = true;
      if (line.column.rest.size > 0 || marked->mark != ' ')
        {
          put_char (out, ' ');
          put_marks (&line.column.writer, marked, page->parents);
          switch_color (&line.column.writer, COLOR_NONE);
          put_repeated (out, ' ', line.column.rest.size > 0);
          put_column (&line.column, page->text_width);
        }
      put_char (out, '\n');
      put_note (page->view, sink_contents (&page->carets),
                page->numbers_width + (int64_t) page->parents + 2,
                page->text_width);
    }
  while (!is_done (&line));
}

static void
put_page (const struct view *view, const struct entry *entry,
          const struct merge *merge, const struct slice *slice)
{
  struct page page = lay_out (view, entry);
  put_place (view, slice, entry->header.starts[is_removed (view) ? OLD : NEW],
             page.numbers_width);
  for (line_index line = 0; line < merge->lines.count; line++)
    put_rows (&page, &merge->marked[line], line);
  free_carets (&page.carets);
}

static void
put_lines (const struct view *view, const struct merge *merge, size_t parents)
{
  for (line_index i = 0; i < merge->lines.count; i++)
    {
      const struct hunk_line *line = &merge->marked[i];
      struct line_writer writer
          = line->mark == ' '
                ? plain_writer (view, COLOR_NONE)
                : writer_for_change (view, line->mark == '-' ? OLD : NEW, i);
      writer.indent = (int64_t) parents;
      put_marks (&writer, line, line->lacks_mark ? 0 : parents);
      put_content (&writer, without_newline (line_text (&merge->lines, i)),
                   "");
      switch_color (&writer, COLOR_NONE);
      put_text (view->out, line->end);
    }
}

/* The view has all lines on both sides, as one change.  */
void
put_merge (const struct view *whole, const struct entry *entry,
           const struct slice *slice)
{
  const struct format_settings *settings = whole->settings;
  struct merge merge;
  read_merge (&merge, entry);
  struct change all
      = { { { 0, merge.lines.count }, { 0, merge.lines.count } } };
  const struct result result = { .comparison = { { merge.lines, merge.lines },
                                                 .changes = &all,
                                                 .change_count = 1 } };
  struct view view = view_of (settings, &result, whole->report);
  view.out = whole->out;
  view.pair = whole->pair;
  if (settings->aligns && settings->format->takes_emphasis)
    view.alignment = emphasize_merge (settings->words, &merge);
  find_quiet_crs (&view);
  if (settings->format->names_pairs)
    put_page (&view, entry, &merge, slice);
  else
    put_lines (&view, &merge, entry->header.parents);
  free_view (&view);
  free_merge (&merge);
}
