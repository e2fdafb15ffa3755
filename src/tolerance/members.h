/* Lines as they are sorted into groups: their numbers and their shapes.  */

#ifndef MYDIFF_TOLERANCE_MEMBERS_H
#define MYDIFF_TOLERANCE_MEMBERS_H

#include "tolerance/tolerance.h"

struct member
{
  double value; /* Of the column that its group is sorted by.  */
  const double *numbers;
  uint64_t shape; /* A hash of the rest of the line.  */
  uint32_t count;
  line_index line;
  enum side side;
};

struct members
{
  struct member *at;
  size_t count;
  double *numbers; /* Of all.  */
};

/* Return the members for the KEYS that are flagged in CHOSEN, or exit.  Most
   of those whose shape no other has are left out, and so are those that can be
   near their copies alone.  POOL may be null.  The caller frees both
   arrays.  */
struct members list_members (const struct nearness *nearness,
                             const struct lines keys[SIDES],
                             bool *const chosen[SIDES],
                             struct thread_pool *pool);

#endif
