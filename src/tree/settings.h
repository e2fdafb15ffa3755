/* Which files are paired, and what their status alone may settle.  */

#ifndef MYDIFF_TREE_SETTINGS_H
#define MYDIFF_TREE_SETTINGS_H

#include <sys/types.h>

#include "tree/rules.h"

/* What git tells an external diff of its two files.  */
struct git_call
{
  const char *paths[SIDES]; /* Null if we were not called so.  */
  mode_t modes[SIDES];      /* 0 for an absent file.  */
  bool is_rename, is_copy;  /* A copy counts as a rename too.  */
  int similarity;
  bool is_unmerged; /* Then there is only a path.  */
};

/* What does not make two files less alike, besides their line ends.  */
struct ignored_bytes
{
  bool blanks, letter_case;
};

struct tree_settings
{
  bool recursive, no_dereference, no_directory, ignore_name_case;
  bool absent_is_empty[SIDES];
  const char *starting_file;
  struct git_call git_call;

  struct exclude *excluded;
  struct rules included_paths, excluded_paths;
  bool obeys_gitignore, skips_git_folder;

  bool finds_renames;
  int min_similarity; /* In percent.  */
  struct ignored_bytes ignored_in_renames;
  mode_t compared_modes; /* The permissions that count.  */
  bool trusts_times;

  /* A file that is compared with itself gives no output.  */
  bool skips_same_file;

  /* Neither does a directory that is compared with itself.  */
  bool skips_same_directory;

  bool trusts_identity;  /* Such a file need not even be read.  */
  bool trusts_sizes;     /* Only whether any byte differs is asked.  */
  bool finds_lone_files; /* Even if they are not to be taken as empty.  */
  bool reads_lone_files;
  bool sorts_as_git; /* So a file and a directory are no pair.  */
  bool makes_patch;  /* Links are text, and pair with no other type.  */
  bool refuses_directories;
  bool gives_hints;
};

#endif
