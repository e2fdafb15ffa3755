#include <config.h>

#include "words/tokens.h"

#include <stdlib.h>
#include <unictype.h>
#include <unigbrk.h>
#include <uniwidth.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "c-ctype.h"
#include "error.h"
#include "process/status.h"
#include "unicode/characters.h"
#include "words/settings.h"
#include "xalloc.h"

enum
{
  ZERO_WIDTH_JOINER = 0x200d
};

enum token_rule
rule_for (const struct word_settings *settings, enum token_rule usual)
{
  return settings->by_character     ? CHARACTERS
         : settings->patterns.count ? MATCHED_WORDS
                                    : usual;
}

static bool
is_flag_half (int32_t code)
{
  return uc_graphemeclusterbreak_property (code) == GBP_RI;
}

/* Return true if NEXT continues a cluster of COUNT characters ending in
   LAST.  The library judges only pairs, which is not enough for emoji.  */
static bool
continues_cluster (int32_t last, int32_t next, size_t count)
{
  if (last == INVALID_BYTE || next == INVALID_BYTE || c_isascii (next))
    return false;
  if (is_flag_half (last) && is_flag_half (next))
    return count == 1;
  return last == ZERO_WIDTH_JOINER || !uc_is_grapheme_break (last, next);
}

/* Return the size of the grapheme cluster that starts the nonempty TEXT.  */
static size_t
cluster_size (struct text text)
{
  struct character last = utf8_character (text);
  size_t size = last.size;
  for (size_t count = 1; size < text.size; count++)
    {
      const struct character next = utf8_character (skip_bytes (text, size));
      if (!continues_cluster (last.code, next.code, count))
        break;
      size += next.size;
      last = next;
    }
  return size;
}

enum cluster_kind
{
  SPACE,
  LETTER,
  SIGN
};

/* Invalid bytes are most likely letters in an older encoding.  Wide scripts
   put no spaces between words, so there each character stands alone.  */
static enum cluster_kind
kind_of (struct text text)
{
  const int32_t code = utf8_character (text).code;
  if (c_isascii (code))
    return c_isspace (code)                  ? SPACE
           : c_isalnum (code) || code == '_' ? LETTER
                                             : SIGN;
  if (code == INVALID_BYTE)
    return LETTER;
  return uc_is_space (code)                                   ? SPACE
         : uc_is_alnum (code) && uc_width (code, "UTF-8") < 2 ? LETTER
                                                              : SIGN;
}

static bool
joins (enum token_rule rule, enum cluster_kind first, enum cluster_kind next)
{
  if (rule == SPACED_WORDS)
    return (first == SPACE) == (next == SPACE);
  return rule == FINE_WORDS && first == next && first != SIGN;
}

static void
split_by_kind (struct texts *tokens, struct text text, enum token_rule rule)
{
  while (text.size > 0)
    {
      const char *start = text.bytes;
      const enum cluster_kind kind = kind_of (text);
      do
        text = skip_bytes (text, cluster_size (text));
      while (text.size > 0 && joins (rule, kind, kind_of (text)));
      if (rule != SPACED_WORDS || kind != SPACE)
        add_text (tokens, text_between (start, text.bytes));
    }
}

/* Make TOKENS, which are matches in TEXT, whole clusters.  */
static void
widen_to_clusters (struct texts *tokens, struct text text)
{
  size_t count = 0;
  for (size_t i = 0; i < tokens->count; i++)
    {
      const struct text match = tokens->at[i];
      const char *start = text.bytes;
      for (; text.bytes < end_of (match);
           text = skip_bytes (text, cluster_size (text)))
        if (text.bytes <= match.bytes)
          start = text.bytes;
      if (start < text.bytes)
        tokens->at[count++] = text_between (start, text.bytes);
    }
  tokens->count = count;
}

void
split_tokens (struct texts *tokens, struct text text, enum token_rule rule,
              const struct patterns *words)
{
  tokens->count = 0;
  if (rule != MATCHED_WORDS)
    {
      split_by_kind (tokens, text, rule);
      return;
    }
  const struct texts *matches = find_matches (words, text);
  for (size_t i = 0; i < matches->count; i++)
    add_text (tokens, matches->at[i]);
  widen_to_clusters (tokens, text);
}

static bool
tokens_equal (const void *a, const void *b, void *context)
{
  (void) context;
  return texts_equal (*(const struct text *) a, *(const struct text *) b);
}

static uint64_t
hash_token (const void *item, void *context)
{
  const struct text *token = item;
  return XXH3_64bits_withSeed (token->bytes, token->size, (uintptr_t) context);
}

void
diff_tokens (struct token_diff *diff, const struct word_settings *settings,
             enum token_rule rule, const struct text texts[SIDES])
{
  struct text arrays[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct texts *tokens = &diff->tokens[side];
      split_tokens (tokens, texts[side], rule, &settings->patterns);
      arrays[side]
          = (struct text){ tokens->at ? (const char *) tokens->at : "",
                           tokens->count };
    }

  /* The address of DIFF varies from run to run, and seeds the hash.  */
  const struct item_type type
      = { sizeof (struct text), tokens_equal, hash_token, diff };
  free_comparison (&diff->comparison);
  const enum engine_status status
      = compare_items (arrays, &type, &settings->engine, &diff->comparison);
  if (status == ENGINE_TOO_MANY_LINES)
    error (STATUS_TROUBLE, 0, "a change has more than %d words", MAX_LINES);
  if (status != ENGINE_OK)
    xalloc_die ();
}

void
free_token_diff (struct token_diff *diff)
{
  free (diff->tokens[OLD].at);
  free (diff->tokens[NEW].at);
  free_comparison (&diff->comparison);
}

struct text
token_span (const struct texts *tokens, struct range range)
{
  return text_between (tokens->at[range.start].bytes,
                       end_of (tokens->at[range.end - 1]));
}
