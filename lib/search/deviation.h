/* How far from the diagonal a short path can be.  */

#ifndef MYDIFF_SEARCH_DEVIATION_H
#define MYDIFF_SEARCH_DEVIATION_H

#include "search/box.h"

/* Set *DEVIATION to how far a path through BOX can leave the diagonals of its
   corners if it matches all but SLACK old lines.  The old side is the shorter,
   and ids are below ID_COUNT.  Return false if memory runs out.  */
bool limit_deviation (struct box box, line_id id_count, line_index slack,
                      line_index *deviation);

#endif
