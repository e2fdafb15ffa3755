/* Text as words or characters, and the changes between two such lists.  A
   token never ends inside what a reader sees as one character.  */

#ifndef WORDS_TOKENS_H
#define WORDS_TOKENS_H

#include "unicode/texts.h"

struct patterns;
struct word_settings;

enum token_rule
{
  SPACED_WORDS,  /* Runs between white space, which is skipped.  */
  MATCHED_WORDS, /* What --word-diff-regex matches; the rest is skipped.  */
  FINE_WORDS,    /* Runs of letters and digits, or of space; other signs.  */
  CHARACTERS
};

/* Return the rule that SETTINGS name, or else USUAL.  */
enum token_rule rule_for (const struct word_settings *settings,
                          enum token_rule usual);

/* Set TOKENS to those of TEXT by RULE, with WORDS for MATCHED_WORDS.  */
void split_tokens (struct texts *tokens, struct text text,
                   enum token_rule rule, const struct patterns *words);

/* Reused from one comparison to the next.  */
struct token_diff
{
  struct texts tokens[SIDES];
  struct comparison comparison;
};

/* Set DIFF to the changes between the tokens of TEXTS.  */
void diff_tokens (struct token_diff *diff,
                  const struct word_settings *settings, enum token_rule rule,
                  const struct text texts[SIDES]);

void free_token_diff (struct token_diff *diff);

/* Return the text from the first to the last of TOKENS in RANGE, which is
   not empty.  */
struct text token_span (const struct texts *tokens, struct range range);

#endif
