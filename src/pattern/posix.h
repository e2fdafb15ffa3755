/* The C library's matcher, which defines what a POSIX pattern means.  */

#ifndef MYDIFF_PATTERN_POSIX_H
#define MYDIFF_PATTERN_POSIX_H

#include <regex.h>

#include "pattern/pattern.h"

struct posix_pattern
{
  const char *name; /* As it was typed.  */
  regex_t regex;
};

/* Compile SOURCE, or complain about NAME and exit.  Release it with
   regfree.  */
void compile_posix (struct posix_pattern *pattern, const char *name,
                    struct text source, enum syntax syntax);

/* Return true if PATTERN matches in LINE, which has no newline.  */
bool posix_matches (struct posix_pattern *pattern, struct text line);

/* Return the first longest match in LINE that is not empty and starts at FROM
   or later, or else the line's empty end.  */
struct text next_posix_match (struct posix_pattern *pattern, struct text line,
                              const char *from);

#endif
