/* Marking a document: which of its lines belong together, which words in them
   have changed, and which lines have moved.  */

#ifndef MYDIFF_WORDS_MARKING_H
#define MYDIFF_WORDS_MARKING_H

#include "document/document.h"

struct word_settings;

struct marking_request
{
  const struct word_settings *words;
  bool aligns; /* The document is to get its blocks, and spans or edits.  */
  bool finds_moves;
  int moved_min_letters;
  int jobs;
};

/* Add to DOCUMENT what REQUEST asks for.  */
void mark_document (struct document *document, struct marking_request request);

#endif
