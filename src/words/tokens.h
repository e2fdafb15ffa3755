/* Text as words or characters.  A token never ends inside what a reader sees
   as one character, and white space is never one.  */

#ifndef MYDIFF_WORDS_TOKENS_H
#define MYDIFF_WORDS_TOKENS_H

#include "unicode/characters.h"
#include "words/settings.h"

enum token_rule
{
  SPACED_WORDS,  /* Runs between white space.  */
  FINE_WORDS,    /* Runs of letters and digits, and single other signs.  */
  MATCHED_WORDS, /* What --word-diff-regex matches.  */
  CHARACTERS
};

/* Return what SETTINGS take a token to be.  */
enum token_rule rule_for (const struct word_settings *settings);

/* Return true if C is ASCII, and belongs to a word by RULE.  */
static inline bool
is_in_word (enum token_rule rule, char c)
{
  return rule == SPACED_WORDS ? (int8_t) c > ' ' : is_ascii_word_byte (c);
}

struct token
{
  struct text text;
  uint64_t fingerprint; /* The same for tokens that count as equal.  */
};

/* All masked text has one fingerprint.  So do all numbers under a tolerance,
   which are compared by value later.  These are the only odd fingerprints.  */
enum
{
  MASKED_FINGERPRINT = 1,
  NUMBER_FINGERPRINT = 3
};

/* Return true if TOKEN is neither masked nor a number under a tolerance.  */
static inline bool
is_word (const struct token *token)
{
  return token->fingerprint % 2 == 0;
}

struct tokens
{
  struct token *at;
  size_t count, room;
};

/* Set TOKENS to those of TEXT by RULE.  Masks and a tolerance apply if it
   IS_WHOLE lines.  */
void split_tokens (struct tokens *tokens, const struct word_settings *settings,
                   enum token_rule rule, struct text text, bool is_whole);

/* Return true if a token by RULE is sure not to go on from the byte before AT
   to the one there.  */
bool parts_tokens (enum token_rule rule, const char *at);

/* Return the text from the first to the last of TOKENS in RANGE, which is
   not empty.  */
static inline struct text
token_span (const struct tokens *tokens, struct range range)
{
  return text_between (tokens->at[range.start].text.bytes,
                       end_of (tokens->at[range.end - 1].text));
}

#endif
