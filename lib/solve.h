/* The pipeline for one window, or for two arrays: lines, ids, flags,
   changes.  */

#ifndef MYDIFF_SOLVE_H
#define MYDIFF_SOLVE_H

#include "compare.h"
#include "search/box.h"
#include "text/window.h"

/* Set COMPARISON to the changes in WINDOW, and *ROOM as slide_blocks does.
   POOL may be null.  */
enum engine_status solve_window (const struct window *window,
                                 const struct engine_options *options,
                                 struct thread_pool *pool,
                                 struct comparison *comparison,
                                 struct margins *room);

/* Find the changes of COMPARISON within the CORES of SIDES, outside which
   they are equal.  None slides into the RESERVED lines at the ends.  The rest
   is as above.  */
enum engine_status
find_changes (struct sequence sides[SIDES], const struct range cores[SIDES],
              struct margins reserved, const struct engine_options *options,
              struct thread_pool *pool, struct comparison *comparison,
              struct margins *room);

/* Return the work that OPTIONS let SEARCH spend on being exact in BOX.  */
work_units budget_for (const struct search *search, struct box box,
                       const struct engine_options *options);

#endif
