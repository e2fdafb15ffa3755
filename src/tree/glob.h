/* The wildcards of gitignore, within one name.  Unlike fnmatch, they work on
   bytes in any locale, and a malformed one matches nothing.  */

#ifndef MYDIFF_TREE_GLOB_H
#define MYDIFF_TREE_GLOB_H

#include <stdbool.h>

/* Return the end of the first item of the nonempty GLOB: a byte, an escaped
   byte, a wildcard or a bracket expression.  Return null if it is
   malformed.  */
const char *end_of_glob_item (const char *glob);

/* Return true if GLOB matches all of NAME.  */
bool glob_matches (const char *glob, const char *name);

#endif
