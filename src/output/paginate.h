/* -l: each pair's differences go through a pr of their own.  */

#ifndef MYDIFF_OUTPUT_PAGINATE_H
#define MYDIFF_OUTPUT_PAGINATE_H

#include "support/sink.h"

/* Send standard output to pr, with TITLE on every page; or exit.  */
void start_pr (const char *title);

/* Wait for pr to finish; exit if it failed.  */
void finish_pr (void);

/* Return where one-line reports wait until all pages are out.  */
struct sink *after_pages (void);

#endif
