#include <config.h>

#include "tree/walk.h"

#include "dirname.h"
#include "same-inode.h"
#include "support/allocate.h"
#include "tree/choice.h"
#include "tree/lookalikes.h"
#include "tree/status.h"
#include "unicode/characters.h"
#include "xalloc.h"
#include "xvasprintf.h"

/* Each level takes some stack, and a name as long as the way there.  */
enum
{
  MAX_DEPTH = 5000
};

/* What --include has done in a whole walk.  */
struct inclusions
{
  bool were_sought, were_found;
};

/* A pair of directories that is being walked.  */
struct level
{
  const struct tree_settings *settings;
  struct pair_receiver receiver;
  const struct level *parent;
  const struct pair *directories; /* Null above the operands.  */
  int depth;
  struct scope scope;
  bool next_is_included; /* Of the entry that is being visited.  */
  struct inclusions *inclusions;

  /* The two directories, or two above them, seem to be the same one.  They are
     walked in case one is a snapshot, but only differences are reported.  */
  bool are_twins;
};

static void visit (const struct level *level, struct pair *pair);

static void
note_directory (const struct level *level, struct pair *pair)
{
  const enum side side = present_side (pair);
  if (!pair->only_in)
    pair->only_in = level->directories
                        ? xstrdup (level->directories->files[side].name)
                        : dir_name (pair->files[side].name);
}

/* Return true if the directory on SIDE of PAIR offers nothing new.  */
static bool
leads_nowhere (const struct level *level, const struct pair *pair,
               enum side side)
{
  const struct file *file = &pair->files[side];
  for (; !file->absent && level->directories; level = level->parent)
    if (SAME_INODE (level->directories->files[side].status, file->status))
      return true;
  return file->absent;
}

static void
submit (const struct level *level, struct pair *pair)
{
  if (pair->finding != FOUND_NOTHING || pair_has_error (pair))
    decide_verdict (level->settings, pair);
  if (pair->verdict == VERDICT_ONE_SIDED)
    note_directory (level, pair);
  level->receiver.take (level->receiver.context, pair);
}

/* Return a pair for NAME in the directories of LEVEL.  */
static struct pair
pair_in (const struct level *level, const char *const names[SIDES])
{
  struct pair pair = { .in_tree = true,
                       .is_one_of_many = true,
                       .is_for_summary = level->directories->is_for_summary };
  for (enum side side = OLD; side < SIDES; side++)
    name_child (&pair.files[side], &level->directories->files[side],
                names[side]);
  return pair;
}

/* Return PAIR with names of its own.  */
static struct pair
copy_of (const struct pair *pair)
{
  struct pair copy = *pair;
  copy.only_in = NULL;
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct file *file = &pair->files[side];
      copy.files[side].name = xstrdup (file->name);
      if (pair->in_tree)
        copy.files[side].path
            = copy.files[side].name + (file->path - file->name);
    }
  return copy;
}

static void
find_status (const struct tree_settings *settings, struct pair *pair,
             enum side side)
{
  struct file *file = &pair->files[side];
  stat_file (file, !settings->no_dereference);
  if (file->error == ENOENT && is_one_sided (pair)
      && settings->finds_lone_files)
    stat_file (file, false);
}

/* Return true if the entries of PAIR are the same file, which is no directory.
   That may be a link that leads nowhere.  */
static NEVER_INLINE bool
is_same_entry (const struct tree_settings *settings,
               const struct pair *entries)
{
  struct pair pair = *entries;
  for (enum side side = OLD; side < SIDES; side++)
    {
      stat_file (&pair.files[side], !settings->no_dereference);
      if (pair.files[side].error)
        stat_file (&pair.files[side], false);
    }
  return !pair_has_error (&pair) && is_one_file (&pair)
         && !both_are (&pair, S_IFDIR);
}

/* Visit what the directories of LEVEL hold under one name.  */
static void
visit_entries (struct level *level,
               const struct directory_entry *const entries[SIDES])
{
  const struct tree_settings *settings = level->settings;
  const struct directory_entry *old
      = entries[OLD] ? entries[OLD] : entries[NEW];
  const struct directory_entry *new = entries[NEW] ? entries[NEW] : old;
  if (!old)
    return;
  struct pair pair = pair_in (level, (const char *[]){ old->name, new->name });
  level->next_is_included = old->is_included || new->is_included;
  level->inclusions->were_found |= level->next_is_included;
  if (level->scope.names)
    level->scope.names[level->scope.depth] = old->name;
  for (enum side side = OLD; side < SIDES; side++)
    pair.files[side].absent = !entries[side];
  if (level->are_twins && is_same_entry (settings, &pair))
    {
      free_pair (&pair);
      return;
    }
  if (is_one_sided (&pair)
      && !settings->absent_is_empty[opposite (present_side (&pair))])
    note_directory (level, &pair);
  if (pair.only_in && !settings->finds_lone_files && level->next_is_included)
    {
      pair.finding = FOUND_LONE;
      submit (level, &pair);
      return;
    }

  /* Regular files will be asked for their status once they are open.  */
  for (enum side side = OLD; side < SIDES; side++)
    if (entries[side] && old->is_regular && new->is_regular)
      pair.files[side].status.st_mode = S_IFREG;
    else if (entries[side])
      find_status (settings, &pair, side);
  visit (level, &pair);
}

/* Report the directories of LEVEL themselves, if they differ or if there is a
   NOTE.  This function and some others are not inlined, so that their pairs
   take no room in each level of the recursion.  */
static NEVER_INLINE void
submit_directories (const struct level *level, char *note)
{
  if (!note && !level->directories->modes_differ)
    return;
  struct pair pair = copy_of (level->directories);
  pair.finding = FOUND_DIRECTORIES;
  pair.note = note;
  submit (level, &pair);
}

/* Return what there is to say of the LISTINGS of LEVEL, or null.  */
static char *
note_on (const struct level *level, const struct listing listings[SIDES])
{
  const struct file *files = level->directories->files;
  const char *name
      = level->settings->gives_hints ? find_lookalike (listings) : NULL;
  if (name)
    return xasprintf ("%s and %s spell '%s' in different Unicode "
                      "normalization forms, as macOS and Linux may",
                      files[OLD].name, files[NEW].name, name);
  if (level->settings->makes_patch && level->directories->in_tree
      && !is_one_sided (level->directories)
      && !listings[OLD].count != !listings[NEW].count)
    return xasprintf ("%s: a patch cannot carry an empty directory",
                      files[listings[OLD].count ? NEW : OLD].name);
  return NULL;
}

static NEVER_INLINE void
read_ignore_files (struct level *level)
{
  struct pair pair
      = pair_in (level, (const char *[]){ ".gitignore", ".gitignore" });
  for (enum side side = OLD; side < SIDES; side++)
    if (!level->directories->files[side].absent)
      read_gitignore (&level->scope, side, &pair.files[side]);
  if (pair_has_error (&pair))
    submit (level, &pair);
  else
    free_pair (&pair);
}

static void
visit_listings (struct level *level, struct listing listings[SIDES])
{
  const struct tree_settings *settings = level->settings;
  level->inclusions->were_sought = settings->included_paths.count > 0;
  submit_directories (level, note_on (level, listings));
  if (settings->obeys_gitignore)
    read_ignore_files (level);
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (chooses_files (settings))
        choose_entries (settings, &level->scope, &listings[side]);
      if (settings->starting_file && !level->directories->in_tree)
        skip_names_before (settings, &listings[side], settings->starting_file);
    }
  for (const struct directory_entry *entries[SIDES];
       take_next_name (settings, listings, entries);)
    visit_entries (level, entries);
  free_scope (&level->scope);
}

/* Visit what the directories of PAIR hold.  Return false if there is more to
   report about PAIR itself.  */
static bool
enter (const struct level *parent, struct pair *pair)
{
  const struct tree_settings *settings = parent->settings;
  struct level level
      = { settings,
          parent->receiver,
          parent,
          pair,
          parent->depth + 1,
          { pair->in_tree ? &parent->scope : NULL, parent->scope.names,
            parent->depth, parent->next_is_included },
          .inclusions = parent->inclusions };
  level.are_twins = parent->are_twins
                    || (settings->skips_same_directory && is_one_file (pair));
  const bool is_loop
      = leads_nowhere (parent, pair, OLD) && leads_nowhere (parent, pair, NEW);
  if (pair->in_tree && !settings->recursive)
    return !level.scope.is_included
           || (level.are_twins && !is_one_sided (pair));
  if (is_loop && level.are_twins)
    return true;
  if (is_loop)
    set_trouble (pair, present_side (pair), "recursive directory loop");
  else if (level.depth > MAX_DEPTH)
    set_trouble (pair, present_side (pair),
                 "directories nest too deeply: the limit is 5000");
  if (pair_has_error (pair))
    return false;

  use_locale ();
  struct listing listings[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    read_listing (settings, &pair->files[side], &listings[side]);
  const bool ok = !pair_has_error (pair);
  const bool unseen = pair->only_in && listings[present_side (pair)].count == 0
                      && level.scope.is_included;
  if (ok)
    visit_listings (&level, listings);
  free_listing (&listings[OLD]);
  free_listing (&listings[NEW]);
  return ok && !unseen;
}

/* Visit the files of PAIR, whose types differ, as one that goes and one that
   comes.  A patch has no other way to say that, and a summary counts their
   lines so.  */
static NEVER_INLINE void
visit_apart (const struct level *level, const struct pair *pair)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct pair half = copy_of (pair);
      half.files[opposite (side)].absent = half.changes_type = true;
      half.is_for_summary = !level->settings->makes_patch;
      visit (level, &half);
    }
}

/* Enter PAIR, whose types are known, or submit it.  */
static void
visit (const struct level *level, struct pair *pair)
{
  const struct tree_settings *settings = level->settings;
  if (settings->sorts_as_git && is_one_sided (pair))
    note_directory (level, pair);
  if (!pair_has_error (pair) && both_are (pair, S_IFDIR))
    {
      compare_modes (settings, pair);
      if (settings->refuses_directories)
        set_trouble (pair, present_side (pair),
                     "-D option not supported with directories");
      else if (enter (level, pair))
        {
          free_pair (pair);
          return;
        }
    }
  decide_verdict (settings, pair);
  const bool is_split
      = pair->verdict == VERDICT_UNLIKE_TYPES && settings->reads_lone_files;
  if (is_split)
    visit_apart (level, pair);
  if (is_split && settings->makes_patch)
    free_pair (pair);
  else
    submit (level, pair);
}

/* Give RECEIVER a pair that only carries NOTE.  */
static void
submit_note (struct pair_receiver receiver, const char *note)
{
  struct pair pair = { .finding = FOUND_DIRECTORIES, .note = xstrdup (note) };
  for (enum side side = OLD; side < SIDES; side++)
    name_operand (&pair.files[side], ".");
  decide_verdict (NULL, &pair);
  receiver.take (receiver.context, &pair);
}

void
walk_pair (const struct tree_settings *settings, struct pair *pair,
           struct pair_receiver receiver)
{
  const char **names = chooses_files (settings)
                           ? xnmalloc (MAX_DEPTH + 1, sizeof *names)
                           : NULL;
  struct inclusions inclusions = { false, false };
  visit (
      &(struct level){ settings, receiver, .scope.names = names,
                       .next_is_included = settings->included_paths.count == 0,
                       .inclusions = &inclusions },
      pair);
  release (names);
  if (inclusions.were_sought && !inclusions.were_found)
    submit_note (receiver, NOTHING_INCLUDED_WARNING);
}
