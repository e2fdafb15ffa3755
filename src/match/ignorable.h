/* -B and -I, which ignore whole lines.  A change is ignorable if all its lines
   are ignored.  The other lines are said to matter.  */

#ifndef MYDIFF_MATCH_IGNORABLE_H
#define MYDIFF_MATCH_IGNORABLE_H

#include "match/settings.h"

/* Return true if SETTINGS have -B or -I.  */
static inline bool
ignores_changes (const struct match_settings *settings)
{
  return settings->ignore_blank_lines || settings->ignored_lines.count;
}

/* Return true if SETTINGS ignore LINE, which may end in a newline.  */
bool is_ignored (const struct match_settings *settings, struct text line);

/* Mark the changes that SETTINGS ignore; return true if others remain.  */
bool mark_ignorable (const struct match_settings *settings,
                     struct comparison *comparison);

/* Return how many of the changed lines in COMPARISON matter under SETTINGS.
   Its ignorable changes must be marked.  */
int64_t count_mattering (const struct match_settings *settings,
                         const struct comparison *comparison);

#endif
