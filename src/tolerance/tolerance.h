/* The tolerance stage.  In: the keys of two sides.  Out: which lines count as
   equal because their numbers are near.

     scanner.h     finds the numbers in a line; with cells.h, compounds.h and
                   symbols.h
     notations.h   parses a number
     near.h        tells whether two lines are near; with numbers.h and
                   breaks.h
     tolerant.h    finds a shortest script; with groups.h, group-ids.h,
                   members.h, shape.h and splice.h
     bipartite.h   pairs lines in any order; with rows.h and kd-tree.h  */

#ifndef MYDIFF_TOLERANCE_TOLERANCE_H
#define MYDIFF_TOLERANCE_TOLERANCE_H

#include "engine.h"
#include "tolerance/numbers.h"

/* When keys are near, and how to search them.  */
struct nearness
{
  struct tolerance tolerance;
  bool ignores_spaces, has_masks;
  struct engine_options engine;
};

/* Return true if KEYS must get a shortest script under NEARNESS, however long
   the search takes.  */
static inline bool
must_be_shortest (const struct nearness *nearness,
                  const struct lines keys[SIDES])
{
  enum
  {
    ALWAYS_SHORTEST_LINES = 10000
  };
  return nearness->engine.effort == EXHAUSTIVE
         || (nearness->engine.effort != HASTY
             && max_index (keys[OLD].count, keys[NEW].count)
                    <= ALWAYS_SHORTEST_LINES);
}

#endif
