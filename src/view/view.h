/* The view stage.  In: a marked document.  Out: the same for people to read.

     split.c, inline.c   --split and --inline; with page.h, fold.h and column.h
     word-diff.c         --word-diff and --char-diff
     patch-lines.h       a patch line for line, in our colors
     totals.h            the summaries of a patch
     documents.h         the documents of a patch, on several threads

   A view does not know whether its document came from a comparison or from a
   patch.  */

#ifndef MYDIFF_VIEW_VIEW_H
#define MYDIFF_VIEW_VIEW_H

#include "document/document.h"
#include "format/common/line-writer.h"

/* A section that is being written.  */
struct page
{
  struct canvas canvas;
  struct report *report;
  const struct document *document;
  const struct section *section;
};

struct view
{
  void (*put_file) (const struct page *page);
  void (*put_hunk) (const struct page *page);
  bool omits_binary_data;
};

/* Write the sections of DOCUMENT in RANGE to CANVAS, in the view of its
   settings.  */
void show_sections (struct canvas canvas, struct report *report,
                    const struct document *document, struct range range);

/* Write the changes of PRINTOUT as a document.  This is the print_changes of
   every format that has a view.  */
void print_as_document (struct printout *printout);

/* Return a writer for the text on SIDE of LINE, which is in the document of
   PAGE, as a changed line.  */
struct line_writer writer_for_changed (const struct page *page,
                                       const struct line *line,
                                       enum side side);

#endif
