/* The names of files in the header of a patch.  */

#ifndef MYDIFF_PATCH_NAMES_H
#define MYDIFF_PATCH_NAMES_H

#include "patch/syntax.h"
#include "tree/file.h"

/* Pass the name that starts *TEXT, and give FILE a copy, with no path.  It is
   in the quotes of C, or else ends at a tab.  */
void take_name (struct file *file, struct text *text);

/* Give FILES the two NAMES, which have SEPARATOR between them and perhaps also
   in them.  */
void split_names (struct file files[SIDES], struct text names,
                  const char *separator);

/* Give FILES, whose names are git's, their paths without its prefixes.  */
void find_git_paths (struct file files[SIDES]);

/* Give FILES, which are from two trees, the paths that they have in those.  */
void find_tree_paths (struct file files[SIDES]);

#endif
