#include <config.h>

#include "tree/choice.h"

#include <errno.h>
#include <stdlib.h>

#include "xalloc.h"

static void
keep_piece (void *sink, struct text piece)
{
  put_text (sink, piece);
}

/* Like git, read only a regular file.  */
void
read_gitignore (struct scope *scope, enum side side, struct file *file)
{
  stat_file (file, false);
  if (file->error == ENOENT)
    file->error = 0;
  if (!S_ISREG (file->status.st_mode))
    return;
  struct sink text = memory_sink (0);
  read_file (file, keep_piece, &text);
  if (text.failed)
    xalloc_die ();
  add_rules (&scope->ignored[side], sink_contents (&text));
  free (text.start);
}

/* The rules of a deeper folder go first.  */
static bool
is_ignored (const struct scope *scope, enum side side, struct way way)
{
  enum ruling ruling = NO_RULING;
  for (; scope && ruling == NO_RULING; scope = scope->parent)
    ruling
        = rule_on (&scope->ignored[side],
                   (struct way){ way.names + scope->depth,
                                 way.count - scope->depth, way.is_directory });
  return ruling == RULE_HOLDS;
}

/* A directory that is not included itself may lead to files that are.  */
static bool
is_chosen (const struct tree_settings *settings, const struct scope *scope,
           struct entry *entry)
{
  scope->names[scope->depth] = entry->name;
  const struct way way
      = { scope->names, scope->depth + 1, entry->is_directory };
  if ((settings->skips_git_folder && strcmp (entry->name, ".git") == 0)
      || rule_on (&settings->excluded_paths, way) == RULE_HOLDS
      || is_ignored (scope, OLD, way) || is_ignored (scope, NEW, way))
    return false;
  const enum ruling ruling = rule_on (&settings->included_paths, way);
  entry->is_included
      = ruling == NO_RULING ? scope->is_included : ruling == RULE_HOLDS;
  return entry->is_included
         || (entry->is_directory && ruling == NO_RULING
             && may_hold_below (&settings->included_paths, way));
}

void
choose_entries (const struct tree_settings *settings,
                const struct scope *scope, struct listing *listing)
{
  size_t count = 0;
  for (size_t i = 0; i < listing->count; i++)
    if (is_chosen (settings, scope, listing->entries[i]))
      listing->entries[count++] = listing->entries[i];
    else
      free (listing->entries[i]);
  listing->count = count;
}

void
free_scope (struct scope *scope)
{
  free_rules (&scope->ignored[OLD]);
  free_rules (&scope->ignored[NEW]);
}
