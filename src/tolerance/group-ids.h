/* Numbering lines by their groups, so that the engine can search those.  */

#ifndef MYDIFF_TOLERANCE_GROUP_IDS_H
#define MYDIFF_TOLERANCE_GROUP_IDS_H

#include "tolerance/tolerance.h"

struct group_ids
{
  /* By line.  An old and a new one have the same id in LINES just when they
     are equal without a tolerance, and the same in GROUPS at least when they
     are near.  */
  line_id *lines[SIDES], *groups[SIDES];
  line_id count;    /* All ids are below this.  */
  bool joins_lines; /* If not, LINES serves as GROUPS, which is not set.  */
};

/* Return the ids of KEYS, or exit.  Release them with free_group_ids.  */
struct group_ids identify_groups (const struct nearness *nearness,
                                  const struct lines keys[SIDES],
                                  struct thread_pool *pool);

/* Release what IDS holds.  */
void free_group_ids (struct group_ids *ids);

#endif
