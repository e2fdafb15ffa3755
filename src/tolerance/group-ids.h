/* Numbering lines by their groups, so that the engine can search those.  */

#ifndef MYDIFF_TOLERANCE_GROUP_IDS_H
#define MYDIFF_TOLERANCE_GROUP_IDS_H

#include "tolerance/tolerance.h"

struct group_ids
{
  /* These arrays are indexed by line.  An old and a new line have the same id
     in LINES exactly if they are equal without a tolerance.  Near lines always
     have the same id in GROUPS, but other lines may have too.  */
  line_id *lines[SIDES], *groups[SIDES];
  line_id count; /* All ids are below this.  */

  /* If this is false, GROUPS is not set, and LINES is used in its place.  */
  bool joins_lines;
};

/* Return the ids of KEYS, or exit.  Release them with free_group_ids.  */
struct group_ids identify_groups (const struct nearness *nearness,
                                  const struct lines keys[SIDES],
                                  struct thread_pool *pool);

/* Release what IDS holds.  */
void free_group_ids (struct group_ids *ids);

#endif
