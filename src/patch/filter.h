/* Which files of a patch are shown.  */

#ifndef MYDIFF_PATCH_FILTER_H
#define MYDIFF_PATCH_FILTER_H

#include "patch/pieces.h"

struct tree_settings;

/* Return true if SETTINGS may leave out a file.  */
bool filters_patches (const struct tree_settings *settings);

/* Return true if SETTINGS choose the file of the header PIECE, which holds
   TEXT.  Of a rename, either name will do.  */
bool shows_file (const struct tree_settings *settings,
                 const struct piece *piece, struct text text);

#endif
