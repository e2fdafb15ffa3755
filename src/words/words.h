/* The parts of changed lines that --highlight makes stand out.  */

#ifndef WORDS_EMPHASIS_H
#define WORDS_EMPHASIS_H

#include "words/tokens.h"

/* Fill SPANS, in order, with those parts of each side of COMPARISON.  */
void find_emphasis (const struct options *options,
                    const struct comparison *comparison,
                    struct texts spans[SIDES]);

#endif
