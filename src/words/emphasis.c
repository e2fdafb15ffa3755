#include <config.h>

#include "words/words.h"

#include "c-ctype.h"
#include "unicode/characters.h"
#include "words/pairing.h"

enum
{
  /* Lines that keep less than this, in percent, are not a revision of each
     other.  More single characters than words agree by chance.  */
  MIN_KEPT_WORDS = 34,
  MIN_KEPT_CHARACTERS = 50
};

struct emphasizer
{
  const struct word_settings *settings;
  const struct lines *lines;
  enum token_rule rule;
  struct token_diff diff;
  struct texts *spans;
};

static uint64_t
count_ink (struct text text)
{
  uint64_t count = 0;
  for (size_t i = 0; i < text.size; i++)
    count += !c_isspace (text.bytes[i]);
  return count;
}

/* Return true if enough of TEXTS is the same in the diff of EMPHASIZER.  */
static bool
is_revision (const struct emphasizer *emphasizer,
             const struct text texts[SIDES])
{
  const struct token_diff *diff = &emphasizer->diff;
  const uint64_t all = count_ink (texts[OLD]) + count_ink (texts[NEW]);
  uint64_t kept = all;
  for (size_t i = 0; i < diff->comparison.change_count; i++)
    for (enum side side = OLD; side < SIDES; side++)
      {
        const struct range range = diff->comparison.changes[i].lines[side];
        if (range_length (range) > 0)
          kept -= count_ink (token_span (&diff->tokens[side], range));
      }
  return 100 * kept >= all
                           * (emphasizer->rule == CHARACTERS
                                  ? MIN_KEPT_CHARACTERS
                                  : MIN_KEPT_WORDS);
}

/* Add SPAN to SPANS.  A lone space between two would only flicker.  */
static void
add_span (struct texts *spans, struct text span)
{
  struct text *last = spans->count ? &spans->at[spans->count - 1] : NULL;
  if (last && end_of (*last) + 1 == span.bytes && *end_of (*last) == ' ')
    *last = text_between (last->bytes, end_of (span));
  else
    add_text (spans, span);
}

static void
emphasize_pair (void *context, struct point pair)
{
  struct emphasizer *emphasizer = context;
  struct token_diff *diff = &emphasizer->diff;
  const struct text texts[SIDES]
      = { without_newline (line_text (&emphasizer->lines[OLD], pair.old)),
          without_newline (line_text (&emphasizer->lines[NEW], pair.new)) };
  diff_tokens (diff, emphasizer->settings, emphasizer->rule, texts);
  if (!is_revision (emphasizer, texts))
    return;
  for (size_t i = 0; i < diff->comparison.change_count; i++)
    for (enum side side = OLD; side < SIDES; side++)
      {
        const struct range range = diff->comparison.changes[i].lines[side];
        if (range_length (range) > 0)
          add_span (&emphasizer->spans[side],
                    token_span (&diff->tokens[side], range));
      }
}

void
find_emphasis (const struct word_settings *settings,
               const struct comparison *comparison, struct texts spans[SIDES])
{
  struct emphasizer emphasizer = {
    .settings = settings,
    .lines = comparison->lines,
    .spans = spans,
    .rule = rule_for (settings, FINE_WORDS),
  };
  for (size_t i = 0; i < comparison->change_count; i++)
    pair_lines (comparison->lines, &comparison->changes[i], emphasize_pair,
                &emphasizer);
  free_token_diff (&emphasizer.diff);
}
