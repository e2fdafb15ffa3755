#include <config.h>

#include "tree/status.h"

#include "stat-time.h"

bool
is_same_unread (const struct tree_settings *settings, const struct pair *pair)
{
  return settings->trusts_identity && is_one_file (pair);
}

static bool
agree_in_size_and_time (const struct stat *a, const struct stat *b)
{
  return a->st_size == b->st_size
         && is_same_time (get_stat_mtime (a), get_stat_mtime (b));
}

/* Times say nothing of files that were paired by their contents, nor of the
   copies that git has just made.  */
void
compare_times (const struct tree_settings *settings, struct pair *pair)
{
  if (!settings->trusts_times || pair->verdict != VERDICT_PENDING
      || pair->is_rename || pair->is_from_git || is_one_sided (pair)
      || !both_are (pair, S_IFREG))
    return;
  for (enum side side = OLD; pair->in_tree && side < SIDES; side++)
    stat_file (&pair->files[side], true);
  if (!pair_has_error (pair)
      && agree_in_size_and_time (&pair->files[OLD].status,
                                 &pair->files[NEW].status))
    pair->finding = FOUND_EQUAL;
}

void
compare_modes (const struct tree_settings *settings, struct pair *pair)
{
  pair->modes_differ
      = !is_one_sided (pair) && !pair_has_error (pair)
        && (both_are (pair, S_IFREG)
            || (both_are (pair, S_IFDIR)
                && settings->compared_modes != S_IXUSR))
        && (full_mode (&pair->files[OLD]) ^ full_mode (&pair->files[NEW]))
               & settings->compared_modes;
}
