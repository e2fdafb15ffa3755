/* What a word is.  */

#ifndef WORDS_SETTINGS_H
#define WORDS_SETTINGS_H

#include "engine.h"
#include "pattern/pattern.h"

struct word_settings
{
  bool by_character;
  struct patterns
      patterns; /* Their matches are the words, if there are any.  */
  struct engine_options engine;
};

#endif
