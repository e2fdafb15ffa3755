/* A growing array of pieces of text.  */

#ifndef MYDIFF_PROCESS_TEXTS_H
#define MYDIFF_PROCESS_TEXTS_H

#include "process/arrays.h"

struct texts
{
  struct text *at;
  size_t count, room;
};

/* Add TEXT to the end of TEXTS, or exit.  */
static inline void
add_text (struct texts *texts, struct text text)
{
  APPEND (texts, text);
}

#endif
