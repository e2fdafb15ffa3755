/* The white space between tokens.  */

#ifndef MYDIFF_WORDS_GAPS_H
#define MYDIFF_WORDS_GAPS_H

#include "words/settings.h"

/* What lies between two tokens that stay, in some lines.  */
struct token_gap
{
  struct text texts[SIDES];
  const struct text *lines; /* By side, without the last newline.  */
};

/* Take off both TEXTS the white space that they start and end with alike.  */
void trim_common_space (struct text texts[SIDES]);

/* Return TEXT without the white space at its ends.  */
struct text without_outer_space (struct text text);

/* Return true if SETTINGS ignore how the sides of GAP, which is only white
   space, differ.  */
bool ignores_gap (const struct word_settings *settings,
                  const struct token_gap *gap);

/* Return true if TEXTS differ only in white space.  */
bool differ_only_in_space (const struct word_settings *settings,
                           const struct text texts[SIDES]);

#endif
