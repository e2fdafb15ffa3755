/* The summaries of a patch: --stat, --numstat and the lists of names.  */

#ifndef MYDIFF_VIEW_TOTALS_H
#define MYDIFF_VIEW_TOTALS_H

#include "view/view.h"

/* Write DOCUMENT with a summary in place of each commit's files.  The rows
   wait in TABLE until their commit ends.  */
void show_summaries (struct canvas canvas, struct report *report,
                     const struct document *document,
                     struct stat_table *table);

/* Write DOCUMENT, which is at most one commit, with a summary between its text
   and its files.  */
void show_with_summary (struct canvas canvas, struct report *report,
                        const struct document *document);

#endif
