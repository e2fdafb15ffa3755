/* Which files are paired, and what their status alone may settle.  */

#ifndef TREE_SETTINGS_H
#define TREE_SETTINGS_H

#include "engine.h"

struct tree_settings
{
  bool recursive, no_dereference, no_directory, ignore_name_case;
  bool absent_is_empty[SIDES];
  struct exclude *excluded;
  const char *starting_file;

  bool skips_same_file; /* There is nothing to show of a file and itself.  */
  bool skips_same_directory; /* Nor of what a directory holds.  */
  bool trusts_identity;      /* Nor need the file be read.  */
  bool trusts_sizes;         /* Only whether any byte differs is asked.  */
  bool reads_lone_files;     /* Even if they are not to be taken as empty.  */
  bool refuses_directories;
};

#endif
