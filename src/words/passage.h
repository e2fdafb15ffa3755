/* Building passages.  */

#ifndef MYDIFF_WORDS_PASSAGE_H
#define MYDIFF_WORDS_PASSAGE_H

#include "words/words.h"

/* Add a block of LINES to PASSAGE: a revision with SPANS, unless that is
   null.  */
void add_block (struct passage *passage, const struct range lines[SIDES],
                const struct texts spans[SIDES]);

/* Move all that MORE holds to the end of PASSAGE.  */
void append_passage (struct passage *passage, struct passage *more);

/* Drop the blocks and spans of PASSAGE, but keep their room.  */
void empty_passage (struct passage *passage);

/* Release what PASSAGE holds.  */
void free_passage (struct passage *passage);

#endif
