/* Following the words of some lines across their breaks, for when a statement
   was split or a paragraph refilled.  */

#ifndef MYDIFF_WORDS_FLOW_H
#define MYDIFF_WORDS_FLOW_H

#include "words/script.h"
#include "words/words.h"

/* Give GROUPS a block for each group of the LINES in RANGES that have words in
   common.  SCRIPT is for scratch.  */
void group_by_flow (const struct word_settings *settings,
                    const struct lines lines[SIDES],
                    const struct range ranges[SIDES], struct script *script,
                    struct block_list *groups);

#endif
