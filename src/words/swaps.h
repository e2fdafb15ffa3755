/* A shortcut for the commonest revision: a few words replaced by others.  */

#ifndef MYDIFF_WORDS_SWAPS_H
#define MYDIFF_WORDS_SWAPS_H

#include "words/tokens.h"

enum
{
  MAX_SWAPS = 8
};

struct swaps
{
  struct text words[MAX_SWAPS][SIDES];
  size_t count;
  size_t kept_bytes; /* On one side, without its margin.  */
};

/* Fill SWAPS and return true if LINES plainly differ only in some replaced
   words.  This is quicker than splitting LINES into tokens by RULE.  */
bool find_swaps (const struct kernels *kernels, enum token_rule rule,
                 const struct text lines[SIDES], struct swaps *swaps);

#endif
