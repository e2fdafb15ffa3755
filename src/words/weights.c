#include <config.h>

#include "words/weights.h"

#include "process/arrays.h"
#include "support/letters.h"

enum
{
  /* A word is not matched across this many kept tokens in a row.  */
  PARTING_TOKENS = 12,

  /* Tokens are matched again only if they make at most this many pairs.  */
  MAX_PAIRS = 1 << 14,

  /* A word of one letter outweighs this many punctuation marks.  */
  LETTER_WEIGHT = 8,
  MAX_WEIGHED_BYTES = 32
};

/* The weight of a word grows with the square of its length, because a short word
   such as the name of a tag often matches by chance.  */
static int32_t
weight_of (const struct token *token)
{
  const struct text text
      = { token->text.bytes, min_size (token->text.size, MAX_WEIGHED_BYTES) };
  const int32_t letters = is_word (token) ? (int32_t) count_letters (text) : 1;
  return 1 + LETTER_WEIGHT * letters * letters;
}

/* Some tokens of each side, with their part of a script.  */
struct passage
{
  const struct token *tokens[SIDES];
  bool *changed[SIDES];
  line_index counts[SIDES];
};

static bool
are_equal_at (const struct passage *passage, line_index old, line_index new)
{
  return passage->tokens[OLD][old].fingerprint
         == passage->tokens[NEW][new].fingerprint;
}

/* Return true if PASSAGE both deletes and inserts some word.  Otherwise it keeps
   every word as often as any script can.  */
static bool
moves_word (const struct passage *passage)
{
  for (line_index old = 0; old < passage->counts[OLD]; old++)
    for (line_index new = 0;
         passage->changed[OLD][old] && new < passage->counts[NEW]; ++new)
      if (are_equal_at (passage, old, new) && passage->changed[NEW][new]
          && is_word (&passage->tokens[OLD][old])
          && weight_of (&passage->tokens[OLD][old]) > 1)
        return true;
  return false;
}

/* Return a table with a row for each number of old tokens in PASSAGE, and a
   column for each number of new ones.  An entry is the most weight that a script
   for those first tokens can keep.  */
static int32_t *
weigh_scripts (const struct passage *passage)
{
  const size_t width = passage->counts[NEW] + 1;
  int32_t *const table
      = new_zeroed_array ((passage->counts[OLD] + 1) * width, sizeof *table);
  for (line_index old = 0; old < passage->counts[OLD]; old++)
    {
      const int32_t weight = weight_of (&passage->tokens[OLD][old]);
      int32_t *const above = table + old * width, *const row = above + width;
      for (line_index new = 0; new < passage->counts[NEW]; ++new)
        row[new + 1] = max_index (
            max_index (row[new], above[new + 1]),
            above[new] + (are_equal_at (passage, old, new) ? weight : 0));
    }
  return table;
}

/* Mark in PASSAGE a script that keeps the weight in the last entry of TABLE.  A
   change goes on for as long as it can, so that there are few of them.  */
static void
mark_heaviest (const struct passage *passage, const int32_t *table)
{
  const ptrdiff_t width = passage->counts[NEW] + 1;
  for (enum side side = OLD; side < SIDES; side++)
    memset (passage->changed[side], true, passage->counts[side]);
  bool is_in_change = false;
  for (struct point at = { passage->counts[OLD], passage->counts[NEW] };
       at.old > 0 && at.new > 0;)
    {
      const int32_t *entry = table + at.old * width + at.new;
      const bool can_delete = entry[-width] == *entry,
                 can_insert = entry[-1] == *entry;
      is_in_change
          = (can_delete || can_insert)
            && (is_in_change || !are_equal_at (passage, at.old - 1, at.new - 1)
                || entry[-width - 1]
                           + weight_of (&passage->tokens[OLD][at.old - 1])
                       < *entry);
      if (!is_in_change)
        passage->changed[OLD][--at.old] = passage->changed[NEW][--at.new]
            = false;
      else if (can_delete)
        at.old--;
      else
        --at.new;
    }
}

/* Match the tokens of SCRIPT in RANGES again, if that keeps more weight.  */
static void
reweigh (struct script *script, const struct range ranges[SIDES])
{
  struct passage passage;
  for (enum side side = OLD; side < SIDES; side++)
    {
      passage.tokens[side] = script->tokens[side].at + ranges[side].start;
      passage.changed[side] = script->changed[side] + ranges[side].start;
      passage.counts[side] = range_length (ranges[side]);
    }
  if ((int64_t) passage.counts[OLD] * passage.counts[NEW] > MAX_PAIRS
      || !moves_word (&passage))
    return;
  int32_t kept = 0;
  for (line_index i = 0; i < passage.counts[OLD]; i++)
    kept += passage.changed[OLD][i] ? 0 : weight_of (&passage.tokens[OLD][i]);
  int32_t *const table = weigh_scripts (&passage);
  if (table[(passage.counts[OLD] + 1) * (passage.counts[NEW] + 1) - 1] > kept)
    mark_heaviest (&passage, table);
  release (table);
}

void
prefer_words (struct script *script)
{
  struct range ranges[SIDES] = { { 0, 0 }, { 0, 0 } };
  line_index steps = 0;
  for (struct step step = { .kept = 0 }; next_step (script, &step);)
    {
      if (range_length (step.changed[OLD]) + range_length (step.changed[NEW])
          == 0)
        continue;
      for (enum side side = OLD; side < SIDES; side++)
        ranges[side]
            = (struct range){ (steps > 0 ? ranges : step.changed)[side].start,
                              step.changed[side].end };
      steps++;
      if (step.kept >= PARTING_TOKENS && steps > 1)
        reweigh (script, ranges);
      if (step.kept >= PARTING_TOKENS)
        steps = 0;
    }
  if (steps > 1)
    reweigh (script, ranges);
}
