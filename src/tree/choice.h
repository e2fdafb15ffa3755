/* Which names in a directory are compared.  */

#ifndef MYDIFF_TREE_CHOICE_H
#define MYDIFF_TREE_CHOICE_H

#include "tree/listing.h"

/* The rules that hold in a pair of directories.  */
struct scope
{
  const struct scope *parent; /* Null at the operands.  */
  const char **names;         /* From there to here, and room for one more.  */
  size_t depth;
  bool is_included;
  struct rules ignored[SIDES];
};

/* Return true if SETTINGS leave any file out by its path.  */
static inline bool
chooses_files (const struct tree_settings *settings)
{
  return settings->included_paths.count || settings->excluded_paths.count
         || settings->skips_git_folder;
}

/* Add to SCOPE the rules of FILE, the .gitignore on SIDE.  If
   that is there but cannot be read, set its error.  */
void read_gitignore (struct scope *scope, enum side side, struct file *file);

/* Drop from LISTING what SETTINGS and SCOPE leave out.  */
void choose_entries (const struct tree_settings *settings,
                     const struct scope *scope, struct listing *listing);

/* Return true unless SETTINGS leave out the file PATH, or a directory on the
   way to it.  If PATH MAY_BE_DIRECTORY, the patterns for those apply too.  */
bool chooses_path (const struct tree_settings *settings, const char *path,
                   bool may_be_directory);

#define NOTHING_INCLUDED_WARNING                                              \
 "warning: no file matches --include, whose patterns are those of "           \
 ".gitignore and have no {a,b}"

/* Release the rules of SCOPE itself.  */
void free_scope (struct scope *scope);

#endif
