/* Lines that are equal but for numbers within a tolerance.  */

#ifndef MATCH_NEAR_H
#define MATCH_NEAR_H

#include "match/settings.h"

/* Return true if the keys A and B are.  That is not transitive.  */
bool are_near_lines (const struct match_settings *settings, struct text a,
                     struct text b);

#endif
