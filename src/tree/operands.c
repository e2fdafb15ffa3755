/* What the two operands stand for.  */

#include <config.h>

#include "tree/tree.h"

#include "dirname.h"
#include "support/allocate.h"
#include "tree/choice.h"
#include "tree/listing.h"
#include "tree/renames.h"
#include "tree/status.h"
#include "tree/walk.h"
#include "unicode/characters.h"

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
  release (directory->name);
  *directory = inside;
  directory->path = NULL;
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
    set_trouble (pair, side, "cannot compare '-' to a directory");
  else
    look_inside (settings, &pair->files[side], other);
}

/* A patch follows no link to a file, but an operand may lead to a directory or
   a pipe.  As in git, /dev/null stands for no file.  */
static void
examine_operand (const struct tree_settings *settings, struct file *file)
{
  stat_file (file, !settings->no_dereference || settings->makes_patch);
  if (settings->makes_patch && (file->error || S_ISREG (file->status.st_mode)))
    stat_file (file, false);
  file->absent
      = settings->sorts_as_git && strcmp (file->name, "/dev/null") == 0;
}

static void
take_git_call (const struct git_call *call, struct pair *pair)
{
  pair->is_from_git = pair->is_one_of_many = true;
  pair->is_rename = call->is_rename;
  pair->is_copy = call->is_copy;
  pair->similarity = (uint8_t) call->similarity;
  for (enum side side = OLD; side < SIDES; side++)
    {
      pair->files[side].path = call->paths[side];
      pair->files[side].git_mode = call->modes[side];
      pair->files[side].absent = call->modes[side] == 0;
    }
}

static void
submit_unmerged (const char *path, struct pair_receiver receiver)
{
  struct pair pair = { .finding = FOUND_UNMERGED, .is_from_git = true };
  for (enum side side = OLD; side < SIDES; side++)
    {
      name_operand (&pair.files[side], path);
      pair.files[side].path = path;
    }
  decide_verdict (NULL, &pair);
  receiver.take (receiver.context, &pair);
}

static void
walk_files (const struct tree_settings *settings,
            const char *const names[SIDES], int jobs,
            struct pair_receiver receiver)
{
  struct pair pair = { .in_tree = false };
  struct file *files = pair.files;
  for (enum side side = OLD; side < SIDES; side++)
    {
      name_operand (&files[side], names[side]);
      examine_operand (settings, &files[side]);
    }
  files[NEW].absent &= !files[OLD].absent;
  for (enum side side = OLD; side < SIDES; side++)
    if (files[side].error == ENOENT && settings->absent_is_empty[side]
        && files[opposite (side)].error != ENOENT)
      {
        files[side].absent = true;
        files[side].error = 0;
      }
  if (settings->git_call.paths[OLD])
    take_git_call (&settings->git_call, &pair);
  if (!pair_has_error (&pair) && either_is (&pair, S_IFDIR))
    resolve_directory (settings, &pair);

  struct pair_list list = { 0 };
  walk_pair (settings, &pair,
             settings->finds_renames
                 ? (struct pair_receiver){ keep_pair, &list }
                 : receiver);
  if (settings->finds_renames)
    pass_on_with_renames (settings, &list, jobs, receiver);
}

void
walk_operands (const struct tree_settings *settings,
               const char *const names[SIDES], int jobs,
               struct pair_receiver receiver)
{
  const struct git_call *call = &settings->git_call;
  if (call->paths[OLD] && !chooses_path (settings, call->paths[OLD], false)
      && !chooses_path (settings, call->paths[NEW], false))
    return;
  if (call->is_unmerged)
    submit_unmerged (call->paths[OLD], receiver);
  else
    walk_files (settings, names, jobs, receiver);
}
