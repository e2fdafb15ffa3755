#include <config.h>

#include "tree/choice.h"

#include <errno.h>
#include <stdlib.h>

#include "exclude.h"
#include "support/sink.h"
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
  release (text.start);
}

/* The rules of a deeper folder go first.  */
static bool
is_ignored (const struct scope *scope, enum side side, struct path path)
{
  enum rule_match rule_match = NO_RULE_MATCHES;
  for (; scope && rule_match == NO_RULE_MATCHES; scope = scope->parent)
    rule_match = rule_on (&scope->ignored[side],
                          (struct path){ path.names + scope->depth,
                                         path.count - scope->depth,
                                         path.is_directory });
  return rule_match == RULE_HOLDS;
}

/* Return true if the name at the depth of SCOPE is to be compared, and record
   whether --include matches its ENTRY.  A directory that does not match is
   still entered if it may hold files that do.  As in git, a pattern for
   directories does not exclude a symbolic link.  */
static bool
is_chosen (const struct tree_settings *settings, const struct scope *scope,
           struct directory_entry *entry)
{
  const struct path path
      = { scope->names, scope->depth + 1, entry->is_directory };
  const struct path unfollowed
      = { path.names, path.count, entry->is_directory && !entry->is_link };
  if ((settings->skips_git_folder
       && strcmp (path.names[scope->depth], ".git") == 0)
      || rule_on (&settings->excluded_paths, unfollowed) == RULE_HOLDS
      || is_ignored (scope, OLD, unfollowed)
      || is_ignored (scope, NEW, unfollowed))
    return false;
  const enum rule_match rule_match = rule_on (&settings->included_paths, path);
  entry->is_included = rule_match == NO_RULE_MATCHES
                           ? scope->is_included
                           : rule_match == RULE_HOLDS;
  return entry->is_included
         || (entry->is_directory && rule_match == NO_RULE_MATCHES
             && may_hold_below (&settings->included_paths, path));
}

bool
chooses_path (const struct tree_settings *settings, const char *path,
              bool may_be_directory)
{
  char *const copy = xstrdup (path);
  struct scope scope
      = { .names = xnmalloc (strlen (path) + 1, sizeof *scope.names),
          .is_included = settings->included_paths.count == 0 };
  bool chosen = true;
  char *rest;
  for (char *name = strtok_r (copy, "/", &rest), *next; chosen && name;
       name = next)
    {
      next = strtok_r (NULL, "/", &rest);
      struct directory_entry entry
          = { .is_directory = next || may_be_directory };
      scope.names[scope.depth] = name;
      chosen = !(settings->excluded
                 && excluded_file_name (settings->excluded, name))
               && is_chosen (settings, &scope, &entry);
      scope.is_included = entry.is_included;
      scope.depth++;
    }
  release (scope.names);
  release (copy);
  return chosen && (scope.is_included || scope.depth == 0);
}

void
choose_entries (const struct tree_settings *settings,
                const struct scope *scope, struct listing *listing)
{
  size_t count = 0;
  for (size_t i = 0; i < listing->count; i++)
    {
      struct directory_entry *entry = listing->at[i];
      scope->names[scope->depth] = entry->name;
      if (is_chosen (settings, scope, entry))
        listing->at[count++] = entry;
      else
        release (entry);
    }
  listing->count = count;
}

void
free_scope (struct scope *scope)
{
  free_rules (&scope->ignored[OLD]);
  free_rules (&scope->ignored[NEW]);
}
