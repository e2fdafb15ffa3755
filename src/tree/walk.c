#include <config.h>

#include "tree/tree.h"

#include <errno.h>
#include <stdlib.h>

#include "dirname.h"
#include "same-inode.h"
#include "tree/listing.h"
#include "unicode/characters.h"
#include "xalloc.h"

/* Each level takes some stack, and a name as long as the way there.  */
enum
{
  MAX_DEPTH = 5000
};

/* A pair of directories that is being walked.  */
struct level
{
  const struct tree_settings *settings;
  struct pair_receiver receiver;
  const struct level *parent;
  const struct pair *directories; /* Null above the operands.  */
  int depth;
};

static void visit (const struct level *level, struct pair *pair);

static enum side
present_side (const struct pair *pair)
{
  return pair->files[OLD].absent ? NEW : OLD;
}

/* Return the type of the file on SIDE; an absent one takes its partner's.  */
static mode_t
type_of (const struct pair *pair, enum side side)
{
  return pair->files[pair->files[side].absent ? opposite (side) : side]
             .status.st_mode
         & S_IFMT;
}

static bool
both_are (const struct pair *pair, mode_t type)
{
  return type_of (pair, OLD) == type && type_of (pair, NEW) == type;
}

static bool
either_is (const struct pair *pair, mode_t type)
{
  return type_of (pair, OLD) == type || type_of (pair, NEW) == type;
}

static void
blame (struct pair *pair, enum side side, const char *trouble)
{
  pair->files[side].error = EINVAL;
  pair->trouble = trouble;
}

static void
note_directory (const struct level *level, struct pair *pair)
{
  const enum side side = present_side (pair);
  if (!pair->only_in)
    pair->only_in = level->directories
                        ? xstrdup (level->directories->files[side].name)
                        : dir_name (pair->files[side].name);
}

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

/* Return what the types of PAIR say of it, short of entering it.  */
static enum verdict
judge_by_type (const struct tree_settings *settings, struct pair *pair)
{
  if (pair_has_error (pair))
    return VERDICT_TROUBLE;
  if (both_are (pair, S_IFDIR))
    return pair->only_in ? VERDICT_ONE_SIDED : VERDICT_DIRECTORIES;

  /* Opening one FIFO twice could wait forever.  */
  if (!pair->in_tree && is_same_unread (settings, pair))
    return VERDICT_SAME;

  /* An operand may be a stream, but in a tree none is opened.  */
  if (pair->in_tree ? both_are (pair, S_IFREG)
                    : !either_is (pair, S_IFDIR) && !either_is (pair, S_IFLNK))
    return VERDICT_PENDING;
  if (is_one_sided (pair))
    return VERDICT_ONE_SIDED;
  if (both_are (pair, S_IFLNK))
    return compare_links (pair);
  return settings->skips_same_file && is_one_file (pair)
             ? VERDICT_SAME
             : VERDICT_UNLIKE_TYPES;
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

/* Visit what the directories of LEVEL hold under one name.  */
static void
visit_entries (const struct level *level,
               const struct entry *const entries[SIDES])
{
  const struct tree_settings *settings = level->settings;
  struct pair pair = { .in_tree = true };
  bool unwanted = false;
  for (enum side side = OLD; side < SIDES; side++)
    {
      name_child (&pair.files[side], &level->directories->files[side],
                  entries[entries[side] ? side : opposite (side)]->name);
      pair.files[side].absent = !entries[side];
      unwanted |= !entries[side] && !settings->absent_is_empty[side];
    }
  if (unwanted)
    note_directory (level, &pair);

  if (unwanted && !settings->reads_lone_files)
    {
      pair.verdict = VERDICT_ONE_SIDED;
      level->receiver.take (level->receiver.context, &pair);
      return;
    }

  /* Regular files will be asked for their status once they are open.  */
  const bool regular = (!entries[OLD] || entries[OLD]->is_regular)
                       && (!entries[NEW] || entries[NEW]->is_regular);
  for (enum side side = OLD; side < SIDES; side++)
    if (entries[side] && regular)
      pair.files[side].status.st_mode = S_IFREG;
    else if (entries[side])
      stat_file (&pair.files[side], !settings->no_dereference);
  visit (level, &pair);
}

/* Visit what the directories of PAIR hold.  Return false if there is more to
   report about PAIR itself.  */
static bool
enter (const struct level *parent, struct pair *pair)
{
  const struct tree_settings *settings = parent->settings;
  const struct level level
      = { settings, parent->receiver, parent, pair, parent->depth + 1 };
  if (settings->skips_same_directory && is_one_file (pair))
    return true;
  if (pair->in_tree && !settings->recursive)
    return false;
  if (leads_nowhere (parent, pair, OLD) && leads_nowhere (parent, pair, NEW))
    blame (pair, present_side (pair), "recursive directory loop");
  else if (level.depth > MAX_DEPTH)
    blame (pair, present_side (pair),
           "directories nest too deeply: the limit is 5000");
  if (pair_has_error (pair))
    return false;

  use_locale ();
  struct listing listings[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      read_listing (settings, &pair->files[side], &listings[side]);
      if (settings->starting_file && !pair->in_tree)
        skip_names_before (settings, &listings[side], settings->starting_file);
    }
  const bool ok = !pair_has_error (pair);
  for (const struct entry *entries[SIDES];
       ok && take_next_name (settings, listings, entries);)
    visit_entries (&level, entries);
  const bool unseen
      = pair->only_in && listings[present_side (pair)].count == 0;
  free_listing (&listings[OLD]);
  free_listing (&listings[NEW]);
  return ok && !unseen;
}

/* Enter PAIR, whose types are known, or submit it.  */
static void
visit (const struct level *level, struct pair *pair)
{
  const struct tree_settings *settings = level->settings;
  if (!pair_has_error (pair) && both_are (pair, S_IFDIR))
    {
      if (settings->refuses_directories)
        blame (pair, present_side (pair),
               "-D option not supported with directories");
      else if (enter (level, pair))
        {
          free_pair (pair);
          return;
        }
    }
  pair->verdict = judge_by_type (settings, pair);
  if (pair->verdict == VERDICT_ONE_SIDED)
    note_directory (level, pair);
  level->receiver.take (level->receiver.context, pair);
}

/* Replace DIRECTORY by its file that is named like FILE.  */
static void
look_inside (const struct tree_settings *settings, struct file *directory,
             const struct file *file)
{
  struct listing listing = { 0 };
  if (settings->ignore_name_case)
    {
      use_locale ();
      read_listing (settings, directory, &listing);
    }
  struct file inside;
  name_child (&inside, directory,
              spelling_in (&listing, last_component (file->name)));
  free_listing (&listing);
  free (directory->name);
  *directory = inside;
  stat_file (directory, !settings->no_dereference);
}

/* Settle what a directory among the operands in PAIR stands for.  */
static void
resolve_directory (const struct tree_settings *settings, struct pair *pair)
{
  const enum side side = S_ISDIR (pair->files[OLD].status.st_mode) ? OLD : NEW;
  const struct file *other = &pair->files[opposite (side)];
  if (settings->no_directory)
    pair->files[side].error = EISDIR;
  else if (both_are (pair, S_IFDIR))
    return;
  else if (is_stdin (other))
    blame (pair, side, "cannot compare '-' to a directory");
  else
    look_inside (settings, &pair->files[side], other);
}

void
walk_operands (const struct tree_settings *settings,
               const char *const names[SIDES], struct pair_receiver receiver)
{
  struct pair pair = { .in_tree = false };
  struct file *files = pair.files;
  for (enum side side = OLD; side < SIDES; side++)
    {
      name_operand (&files[side], names[side]);
      stat_file (&files[side], !settings->no_dereference);
    }
  for (enum side side = OLD; side < SIDES; side++)
    if (files[side].error == ENOENT && settings->absent_is_empty[side]
        && files[opposite (side)].error != ENOENT)
      {
        files[side].absent = true;
        files[side].error = 0;
      }
  if (!pair_has_error (&pair) && either_is (&pair, S_IFDIR))
    resolve_directory (settings, &pair);
  visit (&(struct level){ .settings = settings, .receiver = receiver }, &pair);
}
