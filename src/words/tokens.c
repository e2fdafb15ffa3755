#include <config.h>

#include "words/tokens.h"

#include <unictype.h>
#include <uniwidth.h>
#include <wctype.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "c-ctype.h"
#include "process/arrays.h"
#include "tolerance/notations.h"
#include "tolerance/scanner.h"
#include "unicode/clusters.h"

enum token_rule
rule_for (const struct word_settings *settings)
{
  if (settings->by_character)
    return CHARACTERS;
  if (settings->patterns.count)
    return MATCHED_WORDS;
  return settings->makes_edits ? SPACED_WORDS : FINE_WORDS;
}

static uint64_t
caseless_fingerprint (struct text text)
{
  uint64_t fingerprint = 0;
  for (struct character character; text.size > 0;
       text = skip_bytes (text, character.size))
    {
      character = locale_character (text);
      fingerprint
          = (fingerprint ^ fingerprint >> 32) * GOLDEN_MULTIPLIER
            + (character.code == INVALID_BYTE ? (uint8_t) *text.bytes
                                              : towlower (character.code))
            + 1;
    }
  return fingerprint * GOLDEN_MULTIPLIER;
}

static ALWAYS_INLINE void
add_token (struct tokens *tokens, struct text text, uint64_t fingerprint)
{
  APPEND (tokens, (struct token){ text, fingerprint });
}

static ALWAYS_INLINE void
add_word (struct tokens *tokens, const struct word_settings *settings,
          struct text text)
{
  const uint64_t fingerprint
      = settings->ignore_case ? caseless_fingerprint (text)
        : text.size == 1      ? ((uint8_t) *text.bytes + 1) * GOLDEN_MULTIPLIER
                              : XXH3_64bits (text.bytes, text.size);
  add_token (tokens, text, fingerprint - fingerprint % 2);
}

enum cluster_kind
{
  SIGN,
  LETTER,
  SPACE,
  SYLLABLE /* Of a script that puts no spaces between words.  */
};

static enum cluster_kind
ascii_kind (uint8_t c)
{
  return is_ascii_word_byte (c) ? LETTER : c_isspace (c) ? SPACE : SIGN;
}

/* These ranges are the scripts from Thai to Myanmar, and Khmer.  The other
   scripts without spaces are recognized by their double width.  */
static bool
is_unspaced (int32_t code)
{
  return (0xe00 <= code && code < 0x10a0) || (0x1780 <= code && code < 0x1800)
         || (code >= 0x1100 && uc_width (code, "UTF-8") == 2);
}

/* Invalid bytes are most likely letters in an older encoding.  */
static enum cluster_kind
kind_of (struct text cluster)
{
  const struct character first = utf8_character (cluster);
  if (first.code == INVALID_BYTE)
    return LETTER;
  if (uc_is_space (first.code))
    return first.size == cluster.size ? SPACE : SIGN;
  if (!uc_is_alnum (first.code))
    return first.code == '_' ? LETTER : SIGN;

  /* Korean has spaces.  */
  return is_unspaced (first.code)
                 && !(0xac00 <= first.code && first.code < 0xd7b0)
             ? SYLLABLE
             : LETTER;
}

static bool
joins (enum token_rule rule, enum cluster_kind kind)
{
  return (kind == LETTER && rule != CHARACTERS)
         || (kind == SIGN && rule == SPACED_WORDS);
}

/* Return the first cluster of TEXT, and set *KIND.  */
static ALWAYS_INLINE struct text
first_cluster (struct text text, enum cluster_kind *kind)
{
  if (c_isascii (text.bytes[0] | text.bytes[text.size > 1]))
    {
      *kind = ascii_kind (*text.bytes);
      return (struct text){ text.bytes, 1 };
    }
  text.size = cluster_size (text);
  *kind = kind_of (text);
  return text;
}

/* Return TEXT after the ASCII that joins by RULE, which is for words.  The
   last of it is left if an accent may follow.  */
static ALWAYS_INLINE struct text
skip_ascii_word (enum token_rule rule, struct text text)
{
  size_t size = 0;
  while (size < text.size && is_in_word (rule, text.bytes[size]))
    size++;
  return skip_bytes (
      text,
      size - (size > 0 && size < text.size && !c_isascii (text.bytes[size])));
}

static void
split_by_kind (struct tokens *tokens, const struct word_settings *settings,
               enum token_rule rule, struct text text)
{
  while (text.size > 0)
    {
      enum cluster_kind kind;
      const char *const start = text.bytes;
      struct text cluster = first_cluster (text, &kind);
      const bool is_space = kind == SPACE;
      text = skip_bytes (text, cluster.size);
      while (joins (rule, kind)
             && (text = skip_ascii_word (rule, text)).size > 0)
        {
          cluster = first_cluster (text, &kind);
          if (joins (rule, kind))
            text = skip_bytes (text, cluster.size);
        }
      if (!is_space)
        add_word (tokens, settings, text_between (start, text.bytes));
    }
}

/* Add the MATCHES from *NEXT on as far as they lie in TEXT, each widened to
   whole clusters.  */
static void
split_by_matches (struct tokens *tokens, const struct word_settings *settings,
                  const struct texts *matches, size_t *next, struct text text)
{
  for (; *next < matches->count && text.size > 0
         && matches->at[*next].bytes < end_of (text);
       ++*next)
    {
      const struct text match = matches->at[*next];
      const char *start = text.bytes;
      for (; text.size > 0 && text.bytes < end_of (match);
           text = skip_bytes (text, cluster_size (text)))
        if (text.bytes <= match.bytes)
          start = text.bytes;
      if (start < text.bytes)
        add_word (tokens, settings, text_between (start, text.bytes));
      if (text.bytes < end_of (match))
        return;
    }
}

/* Where the words of a text come from.  */
struct tokenizer
{
  const struct word_settings *settings;
  enum token_rule rule;
  const struct texts *words;
  size_t next_word;
  bool finds_numbers;
};

/* Return true if the last stretch of SCANNER may be one number.  */
static bool
may_be_one_number (const struct number_scanner *scanner)
{
  struct number number;
  for (enum notation notation = 0; notation < NOTATIONS; notation++)
    if (fits_notation (scanner->stretch, notation, &number))
      return true;
  return false;
}

/* Return the next number of SCANNER from AT on, or its whole stretch if that
   may be one number.  Such a stretch that starts inside a word is passed over,
   and so is compared as text.  */
static struct text
next_number_token (struct number_scanner *scanner, const char *at)
{
  for (;; at = end_of (scanner->stretch))
    {
      scanner->number.text = (struct text){ at, 0 };
      scan_number (scanner, end_of (scanner->line));
      const struct text number = scanner->number.text;
      if (scanner->stretch.size == number.size || !may_be_one_number (scanner))
        return number;
      if (scanner->stretch.bytes == number.bytes
          || (*scanner->stretch.bytes == ',' && scanner->stretch.bytes >= at))
        return scanner->stretch;
    }
}

static void
split_unmasked (struct tokens *tokens, struct tokenizer *tokenizer,
                struct text text)
{
  const bool finds_numbers = tokenizer->finds_numbers;
  struct number_scanner scanner;
  if (finds_numbers)
    start_scanning (&scanner, text, tokenizer->settings->tolerance->separator);
  for (const char *at = text.bytes; at < end_of (text);)
    {
      const struct text number = finds_numbers
                                     ? next_number_token (&scanner, at)
                                     : empty_end (text);
      if (tokenizer->rule == MATCHED_WORDS)
        split_by_matches (tokens, tokenizer->settings, tokenizer->words,
                          &tokenizer->next_word,
                          text_between (at, number.bytes));
      else
        split_by_kind (tokens, tokenizer->settings, tokenizer->rule,
                       text_between (at, number.bytes));
      if (number.size > 0)
        add_token (tokens, number, NUMBER_FINGERPRINT);
      at = end_of (number);
    }
}

void
split_tokens (struct tokens *tokens, const struct word_settings *settings,
              enum token_rule rule, struct text text, bool is_whole)
{
  static const struct texts none;
  const struct texts *masked = is_whole && settings->masks->count
                                   ? find_matches (settings->masks, text)
                                   : &none;
  const struct texts *words = rule == MATCHED_WORDS
                                  ? find_matches (&settings->patterns, text)
                                  : &none;
  struct tokenizer tokenizer
      = { settings, rule, words, 0, is_whole && settings->tolerance };
  tokens->count = 0;
  const char *at = text.bytes;
  for (size_t i = 0; i <= masked->count; i++)
    {
      const struct text mask
          = i < masked->count ? masked->at[i] : empty_end (text);
      split_unmasked (tokens, &tokenizer, text_between (at, mask.bytes));
      if (mask.size > 0)
        add_token (tokens, mask, MASKED_FINGERPRINT);
      at = end_of (mask);
    }
}

/* These lead bytes start the usual Chinese characters.  */
bool
parts_tokens (enum token_rule rule, const char *at)
{
  const uint8_t next = *at;
  if (0xe5 <= next && next <= 0xe9)
    return true;
  return c_isascii (at[-1] | next)
         && !(joins (rule, ascii_kind (at[-1]))
              && joins (rule, ascii_kind (next)));
}
