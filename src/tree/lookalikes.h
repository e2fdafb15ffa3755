/* Names that differ only in Unicode normalization, as macOS makes them.  */

#ifndef TREE_LOOKALIKES_H
#define TREE_LOOKALIKES_H

#include "tree/listing.h"

/* Return such a name of the old one of LISTINGS, or null.  */
const char *find_lookalike (const struct listing listings[SIDES]);

#endif
