/* Building lists of blocks.  */

#ifndef MYDIFF_WORDS_BLOCK_LIST_H
#define MYDIFF_WORDS_BLOCK_LIST_H

#include "words/words.h"

/* Add a block of LINES to LIST: a revision with SPANS, unless that is
   null.  */
void add_block (struct block_list *list, const struct range lines[SIDES],
                const struct texts spans[SIDES]);

/* Move all that MORE holds to the end of LIST.  */
void append_block_list (struct block_list *list, struct block_list *more);

/* Drop the blocks and spans of LIST, but keep their room.  */
void empty_block_list (struct block_list *list);

/* Release what LIST holds.  */
void free_block_list (struct block_list *list);

#endif
