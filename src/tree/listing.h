/* The names in a directory, in the order in which they are compared.  */

#ifndef MYDIFF_TREE_LISTING_H
#define MYDIFF_TREE_LISTING_H

#include "tree/file.h"
#include "tree/settings.h"

struct directory_entry
{
  bool is_regular;   /* If this is false, the type is not known.  */
  bool is_directory; /* Known only if the order or a choice depends on it.  */
  bool is_link;      /* Likewise; it may lead to a directory.  */
  bool is_included;
  char name[];
};

struct listing
{
  struct directory_entry **at;
  size_t count, room;
  size_t taken;
};

/* Fill LISTING with the names in DIRECTORY that SETTINGS do not exclude.  A
   failure sets the error of DIRECTORY.  */
void read_listing (const struct tree_settings *settings,
                   struct file *directory, struct listing *listing);

/* Release the entries of LISTING.  */
void free_listing (struct listing *listing);

/* Pass over the names of LISTING that sort before NAME.  */
void skip_names_before (const struct tree_settings *settings,
                        struct listing *listing, const char *name);

/* Set ENTRIES to the next name in LISTINGS, with null on a side that lacks
   it.  Return false if no name is left.  */
bool take_next_name (const struct tree_settings *settings,
                     struct listing listings[SIDES],
                     const struct directory_entry *entries[SIDES]);

/* Return the spelling in LISTING of NAME, in any case; or else NAME.  */
const char *spelling_in (const struct listing *listing, const char *name);

#endif
