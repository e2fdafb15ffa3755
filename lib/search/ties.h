/* Choosing among the shortest scripts.  To the search, a blank line counts as
   much as a function's signature, but to a reader it does not.  Both of these
   scripts delete one line and insert one:

     - def load(p):        + (a blank line)
       (a blank line)        def load(p):
     + def load(p):        - (a blank line)

   The best script keeps the most letters and digits, as the right one does.
   Among those, it leaves the most revised lines in one change with their
   revisions (revisions.h).  Among those, it has the fewest separate changes.

   Another shortest script can leave ours only near a change, and not for much
   longer than that change is.  So each change is given a box that reaches some
   way into the common lines around it, and boxes that touch become one.  In
   each box, corridor.h finds the lines about which shortest scripts disagree.
   Those are few, and every way to match them is weighed.  */

#ifndef MYDIFF_SEARCH_TIES_H
#define MYDIFF_SEARCH_TIES_H

#include "search/box.h"

/* Improve the script in REDUCED without making it longer.  REDUCED has the
   lines that are not marked in WHOLE, which is part of the texts of SEARCH.  The
   work is bounded, and a box that would take too long keeps its script.  Return
   false if memory runs out.  */
bool prefer_best_script (const struct search *search, struct box reduced,
                         struct box whole);

#endif
