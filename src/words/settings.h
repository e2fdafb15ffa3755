/* What a word is, what is ignored, and what the spans are for.  */

#ifndef MYDIFF_WORDS_SETTINGS_H
#define MYDIFF_WORDS_SETTINGS_H

#include "engine.h"
#include "pattern/pattern.h"
#include "tolerance/numbers.h"

struct word_settings
{
  bool by_character;
  struct patterns
      patterns; /* Their matches are the words, if there are any.  */

  /* Spans will be printed as edits, as in a word diff, and not as
     emphasis.  */
  bool makes_edits;

  /* The most common lines between two changes that are grouped.  */
  int64_t grouping_reach;

  const struct patterns *masks;
  bool ignore_case, ignore_all_space, ignore_space_change;
  bool ignore_trailing_space, ignore_tab_expansion;
  int64_t tab_size;
  const struct tolerance *tolerance; /* May be null.  */

  /* This applies the same options to whole lines.  */
  struct keying keying;

  struct engine_options engine;
};

#endif
