#include <config.h>

#include "patch/filter.h"

#include "patch/header.h"
#include "patch/names.h"
#include "tree/choice.h"

bool
filters_patches (const struct tree_settings *settings)
{
  return chooses_files (settings) || settings->excluded;
}

bool
shows_file (const struct tree_settings *settings, const struct piece *piece,
            struct text text)
{
  if (!filters_patches (settings))
    return true;
  struct pair *pair = read_header (piece, text);
  if (!pair->files[OLD].path && !is_one_sided (pair))
    find_tree_paths (pair->files);
  bool is_chosen = false;
  for (const struct file *file = pair->files; file < pair->files + SIDES;
       file++)
    is_chosen
        |= !file->absent
           && chooses_path (settings, file->path ? file->path : file->name);
  free_header (pair);
  return is_chosen;
}
