/* A blank line or a lone bracket can match by chance, and so come between a
   line and its revision:

     - x = f (a);      + init ();
                                       (a common blank line)
     - g (x);          + y = f (a);
                       + g (y);

   Such changes are grouped: their lines are paired as those of one change.  */

#ifndef MYDIFF_WORDS_GROUPING_H
#define MYDIFF_WORDS_GROUPING_H

#include "words/settings.h"

/* The most common lines between two changes that are grouped.  */
enum
{
  MAX_GROUPING_REACH = 3
};

/* Return a flag for each of CHANGES, set if it is in a group with
   the one before, and a false one after them.  The work is shared in POOL.
   The caller frees the result.  */
bool *group_changes (const struct word_settings *settings,
                     struct change_list changes, struct thread_pool *pool);

#endif
