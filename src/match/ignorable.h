/* -B and -I, which ignore whole changes.  */

#ifndef MYDIFF_MATCH_IGNORABLE_H
#define MYDIFF_MATCH_IGNORABLE_H

#include "match/settings.h"

/* Return true if SETTINGS have -B or -I.  */
static inline bool
ignores_changes (const struct match_settings *settings)
{
  return settings->ignore_blank_lines || settings->ignored_lines.count;
}

/* Mark the changes that SETTINGS ignore; return true if others remain.  */
bool mark_ignorable (const struct match_settings *settings,
                     struct comparison *comparison);

#endif
