/* Writing a patch that was read line for line, in our own colors.  */

#ifndef MYDIFF_FORMAT_COMMON_PATCH_LINES_H
#define MYDIFF_FORMAT_COMMON_PATCH_LINES_H

#include "format/common/view.h"
#include "patch/part.h"

/* Write TEXT, which is not understood.  It keeps its colors if VIEW has
   any.  */
void put_other_text (const struct view *view, struct text text);

/* Write each of ROWS as it is, after GRAPH.  */
void put_after_graph (const struct view *view, struct text graph,
                      struct text rows);

/* Write the header ENTRY.  SCRATCH may be used, here and below.  */
void put_header_lines (const struct view *view, const struct entry *entry,
                       struct sink *scratch);

/* Write the first line of the hunk ENTRY.  */
void put_hunk_header (const struct view *view, const struct entry *entry,
                      struct sink *scratch);

/* Write its other lines.  */
void put_hunk_lines (const struct view *view, const struct entry *entry,
                     struct sink *scratch);

#endif
