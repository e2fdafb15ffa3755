/* Sorting lines into groups, so that lines of different ones are surely not
   near each other.  Rounding cannot do that, as it separates 0.99999999 from
   1.00000001.  So lines with the same text between their numbers are sorted by
   each column in turn, and divided only where neighbouring values are too far
   apart.  Within 0.1, the values 1.0, 1.1, 1.2 and 5.0 make two groups.  */

#ifndef MYDIFF_TOLERANCE_GROUPS_H
#define MYDIFF_TOLERANCE_GROUPS_H

#include "tolerance/members.h"

/* Takes the COUNT MEMBERS of one group.  */
typedef void group_function (void *context, struct member *members,
                             size_t count);

/* Give TAKE each group of the KEYS that are flagged in CHOSEN.  A group of
   one may be left out.  POOL may be null.  */
void find_groups (const struct nearness *nearness,
                  const struct lines keys[SIDES], bool *const chosen[SIDES],
                  struct thread_pool *pool, group_function *take,
                  void *context);

#endif
