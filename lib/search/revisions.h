/* Finding the revised lines among those that only one side has.

     old   "    func f() {"       new   "func f() {"
           "    size = 10;"             "size = 12;"

   An old and a new line are candidates if they alone share some word, such as
   "size", or if they alone have the same words in the same order.  A candidate
   is a revision if the two lines share most of their words.  */

#ifndef MYDIFF_SEARCH_REVISIONS_H
#define MYDIFF_SEARCH_REVISIONS_H

#include "support/sink.h"
#include "text/sequence.h"

/* Add to PAIRS a point for each line that the old one of SIDES marks as changed
   and that has a revision among the marked new lines.  The points hold the
   indexes of the two lines, and rise on the old side.  Return false if memory
   runs out.  */
bool find_revisions (const struct sequence sides[SIDES], struct sink *pairs);

#endif
