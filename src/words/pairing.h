/* Which new line is a revision of which old one.  */

#ifndef WORDS_PAIRING_H
#define WORDS_PAIRING_H

#include "engine.h"

typedef void pair_function (void *context, struct point lines);

/* Call FOUND, in order, for lines of CHANGE that resemble each other.  */
void pair_lines (const struct lines lines[SIDES], const struct change *change,
                 pair_function *found, void *context);

#endif
