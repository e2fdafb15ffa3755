/* Matching the lines that matter before those that -B or -I ignores.

   The ordinary search does not know which lines are ignored.  Here it keeps the
   two comments, and so reports the setting as deleted and inserted:

     old   #a  #b  Port 22
     new           Port 22  #a  #b

   A second comparison mends that.  It finds a script for the lines that matter,
   and then matches the ignored lines in each gap between the kept ones.  The
   result is still a true script.  If the texts differ only in ignored lines,
   all its changes are ignorable.

   The second comparison must test every line against the patterns, so it is
   made only if the ordinary script may change too much.  */

#ifndef MYDIFF_MATCH_PRIORITY_H
#define MYDIFF_MATCH_PRIORITY_H

#include "match/settings.h"

/* Return false if no script changes fewer lines that matter under SETTINGS
   than COMPARISON does.  Its ignorable changes must be marked.  */
bool may_change_too_much (const struct match_settings *settings,
                          const struct comparison *comparison);

/* The engine's key_function for the second comparison; CONTEXT is the settings.
   Each key starts with a tag that says whether its line matters.  */
void make_tagged_keys (const void *context, struct text text,
                       struct sink *keys);

/* The engine's mark_function for such keys.  */
bool mark_by_priority (const void *context, const struct lines keys[SIDES],
                       bool *const changed[SIDES], struct thread_pool *pool);

#endif
