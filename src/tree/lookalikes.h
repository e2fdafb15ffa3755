/* Names that differ only in Unicode normalization, as macOS makes them.  */

#ifndef MYDIFF_TREE_LOOKALIKES_H
#define MYDIFF_TREE_LOOKALIKES_H

#include "tree/listing.h"

/* Return such a name of the old one of LISTINGS, or null.  */
const char *find_lookalike (const struct listing listings[SIDES]);

#endif
