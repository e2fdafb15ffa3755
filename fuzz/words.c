/* Spans come in order and never split a character, and blocks cover the
   changes.  */

#include <config.h>

#include "fuzz.h"

#include "unicode/characters.h"
#include "words/settings.h"
#include "words/words.h"

/* Check that PIECE lies in *REST on the bounds of characters, and move past
   it.  */
static void
pass_piece (struct text *rest, struct text piece)
{
  REQUIRE (end_of (piece) <= end_of (*rest));
  while (rest->bytes < piece.bytes)
    *rest = skip_bytes (*rest, utf8_character (*rest).size);
  REQUIRE (rest->bytes == piece.bytes);
  while (rest->bytes < end_of (piece))
    *rest = skip_bytes (*rest, utf8_character (*rest).size);
  REQUIRE (rest->bytes == end_of (piece));
}

static void
check_alignment (const struct word_settings *settings,
                 const struct text texts[SIDES])
{
  struct comparison comparison;
  REQUIRE (compare_texts (texts, &settings->engine, &comparison) == ENGINE_OK);
  struct alignment alignment
      = align_changes (settings, changes_of (&comparison), 1);
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct text rest = texts[side];
      int64_t lines = 0;
      for (size_t i = 0; i < alignment.count; i++)
        {
          const struct block_list *list = &alignment.lists[i];
          for (size_t j = 0; j < list->spans[side].count; j++)
            pass_piece (&rest, list->spans[side].at[j]);
          for (size_t j = 0; j < list->blocks.count; j++)
            lines += range_length (list->blocks.at[j].lines[side]);
        }
      REQUIRE (lines == count_changed (&comparison, side));
    }
  free_alignment (&alignment);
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
      setenv ("LC_ALL", "C.UTF-8", true);
      use_locale ();
      compile_patterns (&words, EXTENDED_SYNTAX);
    }
  if (size == 0)
    return 0;
  static const struct patterns none;
  static const struct tolerance tolerance = { 0.1, 0 };
  const struct word_settings settings
      = { .by_character = *data & 1,
          .patterns = *data & 2 ? words : none,
          .makes_edits = *data & 4,
          .masks = (*data & 10) == 8 ? &words : &none,
          .ignore_case = *data & 16,
          .ignore_all_space = *data & 32,
          .ignore_tab_expansion = *data & 64,
          .tab_size = 8,
          .tolerance = *data & 128 ? &tolerance : NULL,
          .engine.kernels = &plain_kernels };
  const struct text text = { (const char *) data + 1, size - 1 };
  check_alignment (&settings,
                   (struct text[]){ { text.bytes, text.size / 2 },
                                    skip_bytes (text, text.size / 2) });
  return 0;
}
