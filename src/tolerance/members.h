/* Lines as they are sorted into groups: their numbers and their shapes.  */

#ifndef MYDIFF_TOLERANCE_MEMBERS_H
#define MYDIFF_TOLERANCE_MEMBERS_H

#include "tolerance/tolerance.h"

struct member
{
  /* The number in the column by which the group is being sorted.  */
  double value;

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
  double *numbers; /* The numbers of all the members.  */
};

/* Return the members for the KEYS that are flagged in CHOSEN, or exit.  Lines
   that can be near only to their own copies are left out, and so are most
   lines whose shape is unique.  POOL may be null.  The caller frees both
   arrays.  */
struct members list_members (const struct nearness *nearness,
                             const struct lines keys[SIDES],
                             bool *const chosen[SIDES],
                             struct thread_pool *pool);

#endif
