#include <config.h>

#include "tree/status.h"

#include "stat-time.h"
#include "unicode/characters.h"

static enum verdict
compare_links (struct pair *pair)
{
  use_locale ();
  for (enum side side = OLD; side < SIDES; side++)
    if (!(pair->links[side] = read_link (&pair->files[side])))
      return VERDICT_TROUBLE;
  return strcmp (pair->links[OLD], pair->links[NEW]) == 0
             ? VERDICT_SAME
             : VERDICT_UNLIKE_LINKS;
}

bool
is_same_unread (const struct tree_settings *settings, const struct pair *pair)
{
  return settings->trusts_identity && is_one_file (pair);
}

/* An operand may be a stream, but in a tree none is opened.  A link that leads
   nowhere was not followed, and counts as its text.  */
static bool
is_to_be_read (const struct tree_settings *settings, const struct pair *pair)
{
  if (both_are (pair, S_IFLNK))
    return settings->makes_patch
           || (is_one_sided (pair) && !settings->no_dereference);
  return pair->in_tree
             ? both_are (pair, S_IFREG)
             : !either_is (pair, S_IFDIR) && !either_is (pair, S_IFLNK);
}

enum verdict
verdict_by_type (const struct tree_settings *settings, struct pair *pair)
{
  if (pair_has_error (pair))
    return VERDICT_TROUBLE;
  if (both_are (pair, S_IFDIR))
    return pair->only_in ? VERDICT_ONE_SIDED : VERDICT_DIRECTORIES;

  if (settings->makes_patch && has_unlike_git_types (pair))
    return VERDICT_UNLIKE_TYPES;

  /* Opening one FIFO twice could wait forever.  */
  if (!pair->in_tree && is_same_unread (settings, pair))
    return VERDICT_SAME;
  if (pair->only_in && !settings->reads_lone_files)
    return VERDICT_ONE_SIDED;
  if (is_to_be_read (settings, pair))
    return VERDICT_PENDING;
  if (is_one_sided (pair))
    return VERDICT_ONE_SIDED;
  if (both_are (pair, S_IFLNK))
    return compare_links (pair);
  const bool is_same = (settings->skips_same_file && is_one_file (pair))
                       || (settings->sorts_as_git && both_are (pair, S_IFIFO));
  return is_same ? VERDICT_SAME : VERDICT_UNLIKE_TYPES;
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
  if (pair_has_error (pair))
    pair->verdict = VERDICT_TROUBLE;
  else if (agree_in_size_and_time (&pair->files[OLD].status,
                                   &pair->files[NEW].status))
    pair->verdict = VERDICT_SAME;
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
