/* Letting words outweigh punctuation.  A shortest script keeps the most tokens,
   so here it may keep three commas and mark "multiple" on both sides:

     - [tests, multiple, times, all]
     + [tests, output, multiple, all]

   Wherever a script deletes a word and inserts it nearby, the tokens around that
   word are matched again, this time by their letters.  */

#ifndef MYDIFF_WORDS_WEIGHTS_H
#define MYDIFF_WORDS_WEIGHTS_H

#include "words/script.h"

/* Change SCRIPT so that it keeps more text, although it may keep fewer
   tokens.  */
void prefer_words (struct script *script);

#endif
