/* Which tokens of two texts stay, and which change.  */

#ifndef MYDIFF_WORDS_SCRIPT_H
#define MYDIFF_WORDS_SCRIPT_H

#include "words/tokens.h"

/* Reused from one pair of texts to the next.  */
struct script
{
  enum token_rule rule;
  struct tokens tokens[SIDES];
  bool *changed[SIDES];

  line_id *ids;
  bool *flags;
  size_t room;
};

/* Set SCRIPT to that for TEXTS, which may be WHOLE lines.  */
void find_script (struct script *script, const struct word_settings *settings,
                  const struct text texts[SIDES], bool is_whole);

/* Release what SCRIPT holds.  */
void free_script (struct script *script);

/* Tokens that change, and then some that stay.  */
struct step
{
  struct range changed[SIDES];
  line_index kept;
};

/* Move STEP, which starts as all zeros, on to the next of SCRIPT.  Return
   false if there is none.  */
bool next_step (const struct script *script, struct step *step);

/* Return how much there is to read in the tokens of SIDE in RANGE.  */
int64_t visible_size (const struct script *script, enum side side,
                      struct range range);

/* Return the tokens of SIDE that STEP keeps.  */
static inline struct range
kept_range (const struct step *step, enum side side)
{
  return (struct range){ step->changed[side].end,
                         step->changed[side].end + step->kept };
}

#endif
