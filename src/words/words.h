/* The words stage.  In: changed lines.  Out: the spans inside them that
   changed.  */

#ifndef WORDS_WORDS_H
#define WORDS_WORDS_H

#include "words/tokens.h"

/* Fill SPANS, in order, with those parts of each side of COMPARISON.  */
void find_emphasis (const struct word_settings *settings,
                    const struct comparison *comparison,
                    struct texts spans[SIDES]);

#endif
