/* Writing the names of files.  A terminal gets their letters as they are.  */

#ifndef MYDIFF_FORMAT_COMMON_NAMES_H
#define MYDIFF_FORMAT_COMMON_NAMES_H

#include "unicode/display.h"

/* Write NAME as GNU diff does in a header.  */
void put_gnu_name (struct sink *out, struct display display, const char *name);

/* Return true if git would quote NAME.  */
bool git_quotes (struct display display, const char *name);

/* Write PREFIX and NAME as git does, but QUOTED in any case if that is
   true.  */
void put_git_name (struct sink *out, struct display display,
                   const char *prefix, const char *name, bool quoted);

#endif
