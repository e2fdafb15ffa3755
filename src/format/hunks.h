/* Printing a comparison hunk by hunk.  */

#ifndef FORMAT_HUNKS_H
#define FORMAT_HUNKS_H

#include "format/view.h"

typedef void hunk_function (const struct view *view,
                            const struct headed_hunk *hunk);

/* Call PRINT for each hunk of VIEW, with the context of its settings.  It may
   run on several threads at once.  */
void print_hunks (const struct view *view, hunk_function *print);

#endif
