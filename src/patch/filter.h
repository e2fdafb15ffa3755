/* Which files of a patch are shown.  */

#ifndef MYDIFF_PATCH_FILTER_H
#define MYDIFF_PATCH_FILTER_H

#include "patch/header.h"

struct tree_settings;

/* Apart from its settings, it starts as all zeros.  */
struct patch_filter
{
  const struct tree_settings *settings;
  bool skips_file;           /* That of the last header.  */
  bool has_seen, has_chosen; /* Any file so far.  */
  char *roots[SIDES];        /* Of the trees that were compared, if known.  */
};

/* Return true if SETTINGS may leave out a file.  */
bool filters_patches (const struct tree_settings *settings);

/* Return true if FILTER lets PIECE through.  FILE is the last header, which is
   that of PIECE if it is one.  Of a rename, either name will do.  SCRATCH may
   be used.  */
bool passes_filter (struct patch_filter *filter, const struct piece *piece,
                    const struct file_header *file, struct sink *scratch);

/* Return true if FILTER has seen files, and --include has matched none.  */
bool includes_nothing (const struct patch_filter *filter);

/* Release what FILTER holds.  */
void free_filter (struct patch_filter *filter);

#endif
