/* Following two texts side by side, without splitting them into lines.  */

#ifndef MYDIFF_RUNS_WALKER_H
#define MYDIFF_RUNS_WALKER_H

#include "runs/regions.h"

/* A place in both texts.  It makes keys for only a few lines at a time, and
   none for lines whose bytes are equal.  */
struct walker
{
  const struct regions *regions;
  struct place place, end;
  struct sink keys[SIDES];
};

/* Return a walker from START to END, before which every line has a
   newline.  */
struct walker new_walker (const struct regions *regions, struct place start,
                          struct place end);

/* Free WALKER, and return false if it ever ran out of memory.  */
bool finish_walker (struct walker *walker);

/* Return the text of SIDE that WALKER has not passed yet.  */
static inline struct text
text_ahead (const struct walker *walker, enum side side)
{
  return text_of_side (walker->regions, side, walker->place, walker->end);
}

/* Move WALKER past the lines that are equal, and return their number.  */
int64_t pass_snake (struct walker *walker);

/* Where to look for equal lines, in bytes ahead of a walker.  */
struct probe
{
  size_t old;
  size_t new_start, new_end;
};

/* Take a few old lines as PROBE says, and look for them among the new ones.
   If they are there, move WALKER to them and return true.  */
bool find_snake (struct walker *walker, struct probe probe);

#endif
