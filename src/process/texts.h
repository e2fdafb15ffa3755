/* A growing array of pieces of text.  */

#ifndef MYDIFF_PROCESS_TEXTS_H
#define MYDIFF_PROCESS_TEXTS_H

#include "support/types.h"

struct texts
{
  struct text *at;
  size_t count, room;
};

/* Give TEXTS room for more, or exit.  */
void grow_texts (struct texts *texts);

/* Add TEXT to the end of TEXTS, or exit.  */
static inline void
add_text (struct texts *texts, struct text text)
{
  if (texts->count == texts->room)
    grow_texts (texts);
  texts->at[texts->count++] = text;
}

#endif
