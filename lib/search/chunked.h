/* The other exact methods take up to 100 bytes a line.  This one holds only a
   chunk of the box at a time, but is slower and needs few edits.  */

#ifndef MYDIFF_SEARCH_CHUNKED_H
#define MYDIFF_SEARCH_CHUNKED_H

#include "search/reduce.h"

/* Mark a shortest script in BOX if that is large, and has at most some ten
   thousand edits.  */
enum outcome solve_in_chunks (const struct search *search, struct box box,
                              const struct id_counts *id_counts);

#endif
