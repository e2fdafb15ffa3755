/* Pairing the lines of a long change by unique words: words, or runs of three,
   that occur once on each side.  */

#ifndef MYDIFF_WORDS_UNIQUE_WORDS_H
#define MYDIFF_WORDS_UNIQUE_WORDS_H

#include "words/pairing.h"

/* Return true if CHANGE has too many pairs of lines to weigh them all.  */
static inline bool
needs_unique_words (const struct change *change)
{
  return (int64_t) range_length (change->lines[OLD])
             * range_length (change->lines[NEW])
         > MAX_WEIGHED_PAIRS;
}

/* Add to PAIRS the LINES of CHANGE that such words tie together.  */
void pair_by_unique_words (const struct word_settings *settings,
                           const struct lines lines[SIDES],
                           const struct change *change,
                           struct thread_pool *pool, struct line_pairs *pairs);

#endif
