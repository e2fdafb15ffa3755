#include <config.h>

#include "tree/verdict.h"

#include "tree/status.h"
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

/* Return what the types of the files in PAIR say of it.  */
static enum verdict
verdict_by_type (const struct tree_settings *settings, struct pair *pair)
{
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

void
decide_verdict (const struct tree_settings *settings, struct pair *pair)
{
  static const enum verdict by_finding[]
      = { [FOUND_EQUAL] = VERDICT_SAME,
          [FOUND_DIFFERENT] = VERDICT_DIFFERENT,
          [FOUND_DIFFERENT_BINARIES] = VERDICT_BINARY,
          [FOUND_LONE] = VERDICT_ONE_SIDED,
          [FOUND_DIRECTORIES] = VERDICT_ENTERED,
          [FOUND_UNMERGED] = VERDICT_UNMERGED,
          [FOUND_FAILURE] = VERDICT_TROUBLE };
  pair->verdict = pair_has_error (pair) ? VERDICT_TROUBLE
                  : pair->finding != FOUND_NOTHING
                      ? by_finding[pair->finding]
                      : verdict_by_type (settings, pair);
}
