/* Numbering lines by their families, so that the engine can search those.  */

#ifndef MYDIFF_MATCH_FAMILY_IDS_H
#define MYDIFF_MATCH_FAMILY_IDS_H

#include "match/settings.h"

struct family_ids
{
  /* By line.  An old and a new one have the same id in LINES just when they
     are equal without a tolerance, and the same in FAMILIES at least when they are near.  */
  line_id *lines[SIDES], *families[SIDES];
  line_id count;    /* All ids are below this.  */
  bool joins_lines; /* If not, LINES serves as FAMILIES, which is not set.  */
};

/* Return the ids of KEYS, or exit.  Release them with free_family_ids.  */
struct family_ids identify_families (const struct match_settings *settings,
                                     const struct lines keys[SIDES],
                                     struct thread_pool *pool);

/* Release what IDS holds.  */
void free_family_ids (struct family_ids *ids);

#endif
