/* Cutting very long lines into stretches that can be compared one by one.  */

#ifndef MYDIFF_WORDS_STRETCHES_H
#define MYDIFF_WORDS_STRETCHES_H

#include "words/tokens.h"

/* Narrow TEXTS to the first stretch in which they differ, unless they are
   short.  No token by RULE is cut.  Return the bytes passed before it.  */
size_t narrow_to_stretch (const struct kernels *kernels, enum token_rule rule,
                          struct text texts[SIDES]);

#endif
