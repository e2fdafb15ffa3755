/* Tokens come in order and never split a character, and emphasis stays
   within the text.  */

#include <config.h>

#include "fuzz.h"

#include "unicode/characters.h"
#include "words/settings.h"
#include "words/tokens.h"
#include "words/words.h"

static void
check_pieces (const struct texts *pieces, struct text text, bool cover_all)
{
  for (size_t i = 0; i < pieces->count; i++)
    {
      const struct text piece = pieces->at[i];
      REQUIRE (piece.size > 0 && end_of (piece) <= end_of (text)
               && (!cover_all || piece.bytes == text.bytes));
      while (text.bytes < piece.bytes)
        text = skip_bytes (text, utf8_character (text).size);
      REQUIRE (text.bytes == piece.bytes);
      while (text.bytes < end_of (piece))
        text = skip_bytes (text, utf8_character (text).size);
      REQUIRE (text.bytes == end_of (piece));
    }
  REQUIRE (!cover_all || text.size == 0);
}

static void
check_emphasis (const struct text texts[SIDES], bool by_character)
{
  const struct word_settings settings
      = { .by_character = by_character,
          .engine = { .kernels = &plain_kernels } };
  struct comparison comparison;
  struct texts spans[SIDES] = { { 0 }, { 0 } };
  REQUIRE (compare_texts (texts, &settings.engine, &comparison) == ENGINE_OK);
  find_emphasis (&settings, &comparison, spans);
  for (enum side side = OLD; side < SIDES; side++)
    {
      check_pieces (&spans[side], texts[side], false);
      free (spans[side].at);
    }
  free_comparison (&comparison);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static struct patterns words;
  if (words.count == 0)
    {
      add_pattern (&words, "[a-z]*");
      add_pattern (&words, "[^a-m ].");
      compile_patterns (&words, EXTENDED_SYNTAX);
    }
  const struct text text = { size ? (const char *) data : "", size };
  struct texts tokens = { 0 };
  for (enum token_rule rule = SPACED_WORDS; rule <= CHARACTERS; rule++)
    {
      split_tokens (&tokens, text, rule, &words);
      check_pieces (&tokens, text, rule >= FINE_WORDS);
    }
  free (tokens.at);
  check_emphasis (
      (struct text[]){ { text.bytes, size / 2 }, skip_bytes (text, size / 2) },
      size % 2);
  return 0;
}
