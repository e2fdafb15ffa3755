/* -B and -I, which ignore whole changes.  */

#ifndef MATCH_IGNORABLE_H
#define MATCH_IGNORABLE_H

#include "options/options.h"

static inline bool
ignores_changes (const struct options *options)
{
  return options->ignore_blank_lines || options->ignored_lines.count;
}

/* Mark the changes that OPTIONS ignore; return true if others remain.  */
bool sift_changes (const struct options *options,
                   struct comparison *comparison);

#endif
