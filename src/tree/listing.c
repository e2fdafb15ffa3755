#include <config.h>

#include "tree/listing.h"

#include <fcntl.h>
#include <stdlib.h>

#include "exclude.h"
#include "process/arrays.h"
#include "support/allocate.h"
#include "tree/choice.h"
#include "tree/directory.h"
#include "xalloc.h"

/* Return 0 for names that pair up, else their order.  */
static int
compare_names (bool ignore_case, const char *a, const char *b)
{
  if (ignore_case)
    return mbscasecmp (a, b);
  const int order = strcoll (a, b);
  return order ? order : strcmp (a, b);
}

static const char *
name_at (const void *element)
{
  return (*(struct directory_entry *const *) element)->name;
}

static int
by_name (const void *a, const void *b)
{
  return compare_names (false, name_at (a), name_at (b));
}

static int
by_name_in_any_case (const void *a, const void *b)
{
  const int order = compare_names (true, name_at (a), name_at (b));
  return order ? order : strcmp (name_at (a), name_at (b));
}

/* git sorts whole paths as bytes, so a directory counts with its slash.  */
static int
compare_as_git (const struct directory_entry *a,
                const struct directory_entry *b)
{
  size_t i = 0;
  while (a->name[i] && a->name[i] == b->name[i])
    i++;
  return (a->name[i] ? (uint8_t) a->name[i] : '/' * a->is_directory)
         - (b->name[i] ? (uint8_t) b->name[i] : '/' * b->is_directory);
}

static int
by_path (const void *a, const void *b)
{
  return compare_as_git (*(struct directory_entry *const *) a,
                         *(struct directory_entry *const *) b);
}

static bool
is_listed (const struct tree_settings *settings, const char *name)
{
  return strcmp (name, ".") != 0 && strcmp (name, "..") != 0
         && !(settings->excluded
              && excluded_file_name (settings->excluded, name));
}

static bool
needs_types (const struct tree_settings *settings)
{
  return settings->sorts_as_git || chooses_files (settings);
}

static struct directory_entry *
new_entry (const struct tree_settings *settings, struct found_name found)
{
  const size_t size = strlen (found.name) + 1;
  struct directory_entry *entry = xmalloc (sizeof *entry + size);
  *entry = (struct directory_entry){ .is_regular = found.is_regular,
                                     .is_included = true };
  memcpy (entry->name, found.name, size);
  struct stat status;
  if (entry->is_regular || !needs_types (settings)
      || fstatat (found.directory, entry->name, &status, AT_SYMLINK_NOFOLLOW)
             != 0)
    return entry;
  entry->is_link = S_ISLNK (status.st_mode);
  entry->is_directory
      = (!entry->is_link || settings->no_dereference
         || fstatat (found.directory, entry->name, &status, 0) == 0)
        && S_ISDIR (status.st_mode);
  return entry;
}

struct lister
{
  const struct tree_settings *settings;
  struct listing *listing;
};

static void
add_entry (void *context, struct found_name found)
{
  const struct lister *lister = context;
  if (is_listed (lister->settings, found.name))
    APPEND (lister->listing, new_entry (lister->settings, found));
}

void
read_listing (const struct tree_settings *settings, struct file *directory,
              struct listing *listing)
{
  *listing = (struct listing){ 0 };
  if (!directory->absent)
    read_directory (directory, add_entry,
                    &(struct lister){ settings, listing });
  if (listing->count > 1)
    qsort (listing->at, listing->count, sizeof (struct directory_entry *),
           settings->ignore_name_case ? by_name_in_any_case
           : settings->sorts_as_git   ? by_path
                                      : by_name);
}

void
free_listing (struct listing *listing)
{
  for (size_t i = 0; i < listing->count; i++)
    release (listing->at[i]);
  release (listing->at);
}

static const char *
next_name (const struct listing *listing)
{
  return listing->taken < listing->count ? listing->at[listing->taken]->name
                                         : NULL;
}

void
skip_names_before (const struct tree_settings *settings,
                   struct listing *listing, const char *name)
{
  while (
      next_name (listing)
      && compare_names (settings->ignore_name_case, next_name (listing), name)
             < 0)
    listing->taken++;
}

/* Of the next names of LISTING that are NAME in some case, bring forward
   the one that is spelt the same, if there is one.  */
static void
prefer_spelling (struct listing *listing, const char *name)
{
  struct directory_entry **next = listing->at + listing->taken;
  for (size_t i = 0; i < listing->count - listing->taken
                     && mbscasecmp (next[i]->name, name) == 0;
       i++)
    if (strcmp (next[i]->name, name) == 0)
      {
        struct directory_entry *exact = next[i];
        memmove (next + 1, next, i * sizeof (struct directory_entry *));
        *next = exact;
        return;
      }
}

bool
take_next_name (const struct tree_settings *settings,
                struct listing listings[SIDES],
                const struct directory_entry *entries[SIDES])
{
  const char *old = next_name (&listings[OLD]);
  const char *new = next_name (&listings[NEW]);
  if (!old && !new)
    return false;
  int order = !old - !new;
  if (order == 0)
    order = settings->sorts_as_git && !settings->ignore_name_case
                ? by_path (&listings[OLD].at[listings[OLD].taken],
                           &listings[NEW].at[listings[NEW].taken])
                : compare_names (settings->ignore_name_case, old, new);
  if (order == 0 && settings->ignore_name_case)
    {
      if (strcmp (old, new) < 0)
        prefer_spelling (&listings[OLD], new);
      else
        prefer_spelling (&listings[NEW], old);
    }
  entries[OLD] = order <= 0 ? listings[OLD].at[listings[OLD].taken++] : NULL;
  entries[NEW] = order >= 0 ? listings[NEW].at[listings[NEW].taken++] : NULL;
  return true;
}

const char *
spelling_in (const struct listing *listing, const char *name)
{
  const char *best = NULL;
  for (size_t i = 0; i < listing->count; i++)
    {
      const char *candidate = listing->at[i]->name;
      if (strcmp (candidate, name) == 0
          || (!best && mbscasecmp (candidate, name) == 0))
        best = candidate;
    }
  return best ? best : name;
}
