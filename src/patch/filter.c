#include <config.h>

#include "patch/filter.h"

#include "patch/names.h"
#include "tree/choice.h"
#include "xalloc.h"

bool
filters_patches (const struct tree_settings *settings)
{
  return chooses_files (settings) || settings->excluded;
}

static bool
chooses (struct patch_filter *filter, const char *path, bool may_be_directory)
{
  const bool is_chosen
      = chooses_path (filter->settings, path, may_be_directory);
  filter->has_seen = true;
  filter->has_chosen |= is_chosen;
  return is_chosen;
}

/* Remember what stands before the paths in the names of FILES.  */
static void
note_roots (struct patch_filter *filter, const struct file files[SIDES])
{
  for (enum side side = OLD; side < SIDES; side++)
    if (files[side].path && files[side].path > files[side].name)
      {
        release (filter->roots[side]);
        filter->roots[side] = ximemdup0 (files[side].name,
                                         files[side].path - files[side].name);
      }
}

/* Return true if FILTER chooses one of the files of PAIR.  */
static bool
chooses_pair (struct patch_filter *filter, struct pair pair,
              bool may_be_directory)
{
  if (!pair.files[OLD].path && !is_one_sided (&pair))
    find_tree_paths (pair.files);
  note_roots (filter, pair.files);
  bool is_chosen = false;
  for (const struct file *file = pair.files; file < pair.files + SIDES; file++)
    is_chosen |= !file->absent
                 && chooses (filter, file->path ? file->path : file->name,
                             may_be_directory);
  return is_chosen;
}

/* Return true if FILTER chooses the files that have these two NAMES, with
   SEPARATOR between them.  */
static bool
chooses_names (struct patch_filter *filter, struct text names,
               const char *separator, bool may_be_directory)
{
  struct pair pair = { 0 };
  split_names (pair.files, names, separator);
  const bool is_chosen = chooses_pair (filter, pair, may_be_directory);
  free_pair (&pair);
  return is_chosen;
}

/* Return NAME without the root of its tree.  Until a header has shown the
   roots, that is taken to be its first component.  */
static const char *
below_root (const struct patch_filter *filter, const char *name)
{
  size_t longest = 0;
  for (enum side side = OLD; side < SIDES; side++)
    if (filter->roots[side]
        && has_prefix (string_text (name), filter->roots[side]))
      longest = max_size (longest, strlen (filter->roots[side]));
  const char *slash = strchr (name + strspn (name, "./"), '/');
  return longest > 0 ? name + longest : slash ? slash + 1 : name;
}

/* Return true if FILTER chooses the file in "Only in FOLDER: NAME", of which
   PLACE is what follows "in".  The line does not say if it is a directory.  */
static bool
chooses_lone_file (struct patch_filter *filter, struct text place)
{
  char *const name = ximemdup0 (place.bytes, (idx_t) place.size);
  char *const colon = strstr (name, ": ");
  if (colon)
    {
      *colon = '/';
      memmove (colon + 1, colon + 2, strlen (colon + 1));
    }
  const bool is_chosen
      = !colon || chooses (filter, below_root (filter, name), true);
  release (name);
  return is_chosen;
}

/* Return true if FILTER chooses the files in "File A is a TYPE while file B is
   a TYPE", of which TEXT is all but the first word.  */
static bool
chooses_unlike_files (struct patch_filter *filter, struct text text)
{
  const char *const end = find_string (text, " is a ");
  if (!end || !find_string (text, " while file "))
    return true;
  char *const name = ximemdup0 (text.bytes, end - text.bytes);
  const bool is_chosen = chooses (filter, below_root (filter, name), true);
  release (name);
  return is_chosen;
}

/* Return false if the bare LINE is one of diff's sentences about a file that
   FILTER leaves out.  */
static bool
chooses_sentence (struct patch_filter *filter, struct text line)
{
  if (take_prefix (&line, "Only in "))
    return chooses_lone_file (filter, line);
  if (take_prefix (&line, "Common subdirectories: "))
    return chooses_names (filter, line, " and ", true);
  if (take_prefix (&line, "File "))
    return chooses_unlike_files (filter, line);
  return !take_prefix (&line, "Files ")
         || !(drop_suffix (&line, " differ")
              || drop_suffix (&line, " are identical"))
         || chooses_names (filter, line, " and ", false);
}

bool
passes_filter (struct patch_filter *filter, const struct piece *piece,
               const struct file_header *file, struct sink *scratch)
{
  if (!filters_patches (filter->settings))
    return true;
  if (piece->kind == SECTION_FILE)
    filter->skips_file = !chooses_pair (filter, file->pair, false);
  if (piece->belongs_to_file)
    return !filter->skips_file;
  return piece->kind != SECTION_REMARK || piece->is_in_mail
         || chooses_sentence (filter, bare_line (piece->text, scratch));
}

bool
includes_nothing (const struct patch_filter *filter)
{
  return filter->settings->included_paths.count > 0 && filter->has_seen
         && !filter->has_chosen;
}

void
free_filter (struct patch_filter *filter)
{
  release (filter->roots[OLD]);
  release (filter->roots[NEW]);
}
