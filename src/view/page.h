/* What --split and --inline share: the title of a file, and the line that
   heads each hunk.  */

#ifndef MYDIFF_VIEW_PAGE_H
#define MYDIFF_VIEW_PAGE_H

#include "format/common/printout.h"
#include "view/view.h"

/* Return the columns that each number of a line in HUNK takes.  */
static inline int64_t
digits_for (const struct document_hunk *hunk)
{
  enum
  {
    MIN_DIGITS = 3
  };
  return max_int64 (digits_in (hunk->greatest_number), MIN_DIGITS);
}

/* Write the string TEXT in COLOR.  */
void put_in_color (struct canvas canvas, enum color color, const char *text);

/* Write the names of the file of PAGE, and what became of it.  */
void put_file_title (const struct page *page);

/* Write what there is to say of a pair without changed lines.  */
void print_titled_verdict (struct printout *printout);

/* Head the hunk of PAGE with its path, the number of its first line, and its
   function.  The numbers of its lines take NUMBERS_WIDTH.  */
void put_place (const struct page *page, int64_t numbers_width);

/* Write the hunk of PAGE in one column.  */
void put_inline_hunk (const struct page *page);

/* The members of a format that shows the titles of files in the view
   *LAYOUT.  */
#define TITLED_FORMAT(layout)                                                 \
 .print_changes = print_as_document, .print_verdict = print_titled_verdict,   \
 .view = (layout), .has_context = true, .has_headings = true,                 \
 .needs_alignment = true, .takes_emphasis = true, .takes_renames = true,      \
 .names_pairs = true, .names_empty_files = true, .default_width = 130

#endif
