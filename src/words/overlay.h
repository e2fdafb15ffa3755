/* The emphasis on lines that are in several changes, as those of a merge are
    : all that any of their copies has.  */

#ifndef MYDIFF_WORDS_OVERLAY_H
#define MYDIFF_WORDS_OVERLAY_H

#include "patch/merge.h"
#include "words/words.h"

/* Return an alignment of the lines of MERGE with just spans, the same on
         both sides.  */
struct alignment emphasize_merge (const struct word_settings *settings,
                                  const struct merge *merge);

#endif
