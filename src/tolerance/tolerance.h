/* The tolerance stage.  In: the keys of two sides.  Out: which lines count as
   equal because their numbers are near.

     numbers.h, compounds.h, readings.h   what a number is
     fields.h                             and what it is in a table
     near.h, breaks.h                     when two lines are near
     tolerant.h                           a shortest script; with groups.h,
                                          group-ids.h, members.h, shape.h and
                                          splice.h
     bipartite.h                          a matching in any order; with rows.h
                                          and kd-tree.h  */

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

#endif
