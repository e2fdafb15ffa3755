#include <config.h>

#include "view/view.h"

#include <assert.h>

#include "format/common/hunks.h"
#include "format/common/parts.h"
#include "view/patch-lines.h"
#include "words/marking.h"
#include "xalloc.h"

struct line_writer
writer_for_changed (const struct page *page, const struct line *line,
                    enum side side)
{
  const struct document *document = page->document;
  const struct text *color
      = line->extras ? &document->extras.at[line->extras - 1].color : NULL;
  const bool keeps_color
      = color && color->size > 0 && page->canvas.settings->colored;
  const struct marked_text *version = version_of (document, line, side);
  return writer_for_change (
      page->canvas,
      &(struct changed_line){
          version->text,
          side,
          { version->spans,
            version->spans ? version->spans + version->span_count : NULL },
          line->is_moved || (keeps_color && line->has_color_of_move),
          line->has_quiet_cr,
          keeps_color ? color : NULL });
}

static void
put_file_or_hunk (const struct view *view, const struct page *page)
{
  (page->section->kind == SECTION_FILE ? view->put_file
                                       : view->put_hunk) (page);
}

/* Return the graph for row ROW of the section of PAGE.  That of a header can
   change from line to line, where branches join or end.  */
static struct text
graph_of_row (const struct page *page, line_index row)
{
  const struct range header = page->section->header_lines;
  return page->section->kind == SECTION_FILE
             ? page->document->header_lines
                   .at[min_index (header.start + row, header.end - 1)]
                   .graph
             : page->section->graph;
}

/* Write the section of WHOLE in the room that its graph leaves, and put the
   graph back before each row.  */
static void
put_beside_graph (const struct view *view, const struct page *whole)
{
  struct format_settings settings = *whole->canvas.settings;
  settings.width
      = max_int64 (settings.width - (int64_t) whole->section->graph_width, 1);
  struct sink rows = memory_sink (0);
  struct page page = *whole;
  page.canvas = (struct canvas){ &settings, &rows };
  put_file_or_hunk (view, &page);
  if (rows.failed)
    xalloc_die ();
  struct text rest = sink_contents (&rows);
  for (line_index i = 0; rest.size > 0; i += i < MAX_LINES)
    {
      const struct text row = first_line (rest);
      struct text graph = graph_of_row (whole, i);
      while (row.size == 1 && whole->section->hunk.trims_graph
             && drop_suffix (&graph, " "))
        continue;
      put_other_text (whole->canvas, graph);
      put_text (whole->canvas.out, row);
      rest = skip_bytes (rest, row.size);
    }
  release (rows.start);
}

static void
put_section (const struct view *view, const struct page *page)
{
  const struct section *section = page->section;
  if (section->kind == SECTION_HUNK
      || (section->kind == SECTION_FILE && !section->passes_through))
    (section->graph_width > 0 ? put_beside_graph : put_file_or_hunk) (view,
                                                                      page);
  else if (section->kind != SECTION_BINARY || !view->omits_binary_data)
    put_other_text (page->canvas, section->text);
}

void
show_sections (struct canvas canvas, struct report *report,
               const struct document *document, struct range range)
{
  const struct view *view = canvas.settings->format->view;
  assert ((size_t) range.end <= document->sections.count);
  for (line_index i = range.start; i < range.end; i++)
    put_section (
        view ? view : &patch_view,
        &(struct page){ canvas, report, document, &document->sections.at[i] });
}

enum
{
  /* A document of a comparison ends after so many parts (parts.h), which is
     enough to share among threads.  */
  PARTS_PER_DOCUMENT = 4
};

/* Mark DOCUMENT, write it to PRINTOUT, and empty it.  */
static void
flush_document (const struct printout *printout, struct document *document)
{
  const struct format_settings *settings = printout->settings;
  const bool is_small
      = document->lines.count < (size_t) PARTS_PER_DOCUMENT * part_lines ();
  mark_document (document, (struct marking_request){
                               settings->words, settings->aligns,
                               .jobs = printout->is_shared && is_small
                                           ? 1
                                           : printout->report->jobs });
  show_sections (canvas_of (printout), printout->report, document,
                 (struct range){ 0, (line_index) document->sections.count });
  empty_document (document);
}

static void
print_some_hunks (struct slice_cursor *cursor)
{
  const struct printout *printout = cursor->printout;
  struct document document = { 0 };
  for (const struct slice *slice; (slice = next_slice (cursor));)
    {
      if (!document.file)
        enter_file (&document, printout->pair);
      struct document_hunk *hunk
          = add_compared_hunk (&document, printout->result, &printout->flags,
                               &slice->hunk, slice->heading);
      hunk->is_first = slice->is_first;
      hunk->is_only = slice->is_only;
      if (document.lines.count >= (size_t) PARTS_PER_DOCUMENT * part_lines ())
        flush_document (printout, &document);
    }
  flush_document (printout, &document);
  free_document (&document);
}

void
print_as_document (struct printout *printout)
{
  struct document document = { 0 };
  enter_file (&document, printout->pair);
  add_section (&document, &(struct section){ SECTION_FILE });
  flush_document (printout, &document);
  free_document (&document);
  print_hunk_groups (printout, print_some_hunks);
}
