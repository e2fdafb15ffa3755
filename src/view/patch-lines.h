/* Writing a patch line for line, in our own colors.  */

#ifndef MYDIFF_VIEW_PATCH_LINES_H
#define MYDIFF_VIEW_PATCH_LINES_H

#include "unicode/escapes.h"
#include "view/view.h"

extern const struct view patch_view;

/* Write TEXT, which is not understood.  It keeps its colors if CANVAS has
   any.  */
void put_other_text (struct canvas canvas, struct text text);

/* Write the header lines of the file of PAGE.  */
void put_header_lines (const struct page *page);

/* Write the first line of the hunk of PAGE.  */
void put_hunk_header (const struct page *page);

/* Write its other lines.  */
void put_hunk_lines (const struct page *page);

#endif
