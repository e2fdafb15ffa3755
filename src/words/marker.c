#include <config.h>

#include "words/marker.h"

#include "c-ctype.h"
#include "support/allocate.h"
#include "unicode/clusters.h"
#include "words/gaps.h"
#include "words/stretches.h"
#include "words/swaps.h"

enum
{
  /* A revision keeps at least this percentage of its text.  The limit for
     characters is higher than that for words, because more characters agree by
     chance.  */
  MIN_KEPT_WORDS = 34,
  MIN_KEPT_CHARACTERS = 50,

  /* A token of this many bytes is too long to read at a glance.  */
  LONG_NUMBER_BYTES = 6,
  LONG_WORD_BYTES = 16,

  /* The characters of a long token are marked if at most one in this many of
     them changes.  */
  CHARACTERS_PER_CHANGE = 4,

  /* If only this many bytes stay between two changes, they match by
     chance.  */
  CHANCE_BYTES = 2,

  /* Two lines are marked even if no word stays, provided that their sizes
     differ by at most this many letters and at most twice as many letters
     change.  */
  FEW_LETTERS = 6
};

struct marker
new_marker (const struct word_settings *settings)
{
  return (struct marker){ settings, { rule_for (settings) }, { CHARACTERS } };
}

void
free_marker (struct marker *marker)
{
  free_script (&marker->words);
  free_script (&marker->characters);
  release (marker->spans[OLD].at);
  release (marker->spans[NEW].at);
}

/* Emphasis leaves out line breaks, and the margins around them.  */
static void
emphasize (struct texts *spans, struct text text)
{
  const bool has_break = memchr (text.bytes, '\n', text.size) != NULL;
  if (text.size == 0)
    add_text (spans, text);
  while (text.size > 0)
    {
      const struct text line = has_break ? first_line (text) : text;
      const struct text span = has_break ? without_outer_space (line) : line;
      if (span.size > 0)
        add_text (spans, span);
      text = skip_bytes (text, line.size);
    }
}

static void
add_spans (struct marker *marker, const struct text texts[SIDES])
{
  for (enum side side = OLD;
       side < SIDES && (texts[OLD].size > 0 || texts[NEW].size > 0); side++)
    if (marker->settings->makes_edits)
      add_text (&marker->spans[side], texts[side]);
    else
      emphasize (&marker->spans[side], texts[side]);
}

static bool
breaks_line (const struct token_gap *gap)
{
  return memchr (gap->texts[OLD].bytes, '\n', gap->texts[OLD].size)
         || memchr (gap->texts[NEW].bytes, '\n', gap->texts[NEW].size);
}

/* Return true if the white space of GAP is marked along with its tokens.  */
static bool
compares_space (const struct marker *marker, const struct token_gap *gap)
{
  const enum token_rule rule = marker->words.rule;
  return rule != SPACED_WORDS && rule != MATCHED_WORDS
         && (marker->settings->makes_edits || !breaks_line (gap));
}

static void
mark_space (struct marker *marker, struct token_gap gap)
{
  if (texts_equal (gap.texts[OLD], gap.texts[NEW])
      || !compares_space (marker, &gap)
      || (ignores_gap (marker->settings, &gap) && !breaks_line (&gap)))
    return;
  trim_common_space (gap.texts);
  add_spans (marker, gap.texts);
}

static bool
is_long (struct text token)
{
  bool has_digit = false;
  for (size_t i = 0; i < min_size (token.size, LONG_WORD_BYTES); i++)
    has_digit |= c_isdigit (token.bytes[i]);
  return token.size >= (has_digit                  ? LONG_NUMBER_BYTES
                        : c_isascii (*token.bytes) ? LONG_WORD_BYTES
                                                   : 2 * LONG_WORD_BYTES);
}

static bool
has_hidden_character (struct text text)
{
  for (struct character character; (text = skip_ascii (text)).size > 0;
       text = skip_bytes (text, character.size))
    if (is_invisible ((character = utf8_character (text)).code))
      return true;
  return false;
}

static void mark_stretches (struct marker *marker, struct script *script,
                            const struct token_gap *whole);

/* Join the SPANS from FIRST on that are separated by only a letter or two.  */
static void
join_near_spans (struct texts *spans, size_t first)
{
  size_t count = first;
  for (size_t i = first; i < spans->count; i++)
    if (count > first
        && spans->at[i].bytes - end_of (spans->at[count - 1]) <= CHANCE_BYTES)
      spans->at[count - 1]
          = text_between (spans->at[count - 1].bytes, end_of (spans->at[i]));
    else
      spans->at[count++] = spans->at[i];
  spans->count = count;
}

/* Mark only the characters that differ between the words in GAP, and return
   true.  Return false if that would not help the reader.  ONE_EACH says that
   each side has just one word.  */
static bool
mark_characters (struct marker *marker, const struct token_gap *gap,
                 bool one_each)
{
  const struct text *texts = gap->texts;
  const bool is_subtle = has_hidden_character (texts[OLD])
                         || has_hidden_character (texts[NEW])
                         || differ_only_in_space (marker->settings, texts);
  if (!is_subtle
      && !(one_each && is_long (texts[OLD]) && is_long (texts[NEW])))
    return false;
  const struct marker before = *marker;
  mark_stretches (marker, &marker->characters, gap);
  const int64_t changed = marker->changed_size - before.changed_size;
  if (changed * (is_subtle ? 1 : CHARACTERS_PER_CHANGE - 1)
      <= marker->kept_size - before.kept_size)
    {
      for (enum side side = OLD; side < SIDES && !is_subtle; side++)
        join_near_spans (&marker->spans[side], before.spans[side].count);
      return true;
    }
  marker->spans[OLD].count = before.spans[OLD].count;
  marker->spans[NEW].count = before.spans[NEW].count;
  marker->kept_size = before.kept_size;
  marker->changed_size = before.changed_size;
  return false;
}

/* Mark the tokens of SCRIPT in CHANGED.  None of them is masked, and together
   they fill GAP apart from whitespace.  The whitespace is marked only if
   IS_WHOLE is true.  */
static void
mark_tokens (struct marker *marker, const struct script *script,
             const struct range changed[SIDES], struct token_gap gap,
             bool is_whole)
{
  const struct word_settings *settings = marker->settings;
  const line_index counts[SIDES]
      = { range_length (changed[OLD]), range_length (changed[NEW]) };
  struct token_gap core = gap;
  for (enum side side = OLD; side < SIDES; side++)
    core.texts[side] = counts[side]
                           ? token_span (&script->tokens[side], changed[side])
                           : (struct text){ gap.texts[side].bytes, 0 };
  if (settings->ignore_all_space
      && differ_only_in_space (settings, core.texts))
    {
      marker->kept_size += 2 * visible_size (script, OLD, changed[OLD]);
      return;
    }
  if (script->rule == FINE_WORDS && counts[OLD] > 0 && counts[NEW] > 0
      && is_word (&script->tokens[OLD].at[changed[OLD].start])
      && mark_characters (marker, &core, counts[OLD] + counts[NEW] == 2))
    return;
  for (enum side side = OLD; side < SIDES; side++)
    if (counts[side] != 1
        || !is_invisible (utf8_character (core.texts[side]).code))
      marker->changed_size += visible_size (script, side, changed[side]);
  const bool ignores_space
      = settings->ignore_all_space || settings->ignore_space_change
        || settings->ignore_trailing_space || settings->ignore_tab_expansion
        || settings->tolerance;
  const bool takes_space = is_whole && compares_space (marker, &gap)
                           && (!ignores_space || breaks_line (&gap));
  if (takes_space)
    trim_common_space (gap.texts);
  add_spans (marker, takes_space ? gap.texts : core.texts);
}

/* Mark the tokens in CHANGED, around any that are masked.  */
static void
mark_gap (struct marker *marker, const struct script *script,
          const struct range changed[SIDES], struct token_gap gap)
{
  struct range rest[SIDES] = { changed[OLD], changed[NEW] };
  for (bool is_whole = true;
       range_length (rest[OLD]) > 0 || range_length (rest[NEW]) > 0;
       is_whole = false)
    {
      struct range part[SIDES];
      for (enum side side = OLD; side < SIDES; side++)
        {
          part[side] = (struct range){ rest[side].start, rest[side].start };
          while (part[side].end < rest[side].end
                 && script->tokens[side].at[part[side].end].fingerprint
                        != MASKED_FINGERPRINT)
            part[side].end++;
          is_whole &= part[side].end == rest[side].end;
          rest[side].start = min_index (part[side].end + 1, rest[side].end);
        }
      mark_tokens (marker, script, part, gap, is_whole);
      for (enum side side = OLD; side < SIDES; side++)
        if (rest[side].start > changed[side].start)
          gap.texts[side] = text_between (
              end_of (script->tokens[side].at[rest[side].start - 1].text),
              end_of (gap.texts[side]));
    }
}

/* Return what lies within WHOLE around the tokens of SCRIPT in CHANGED.  */
static struct token_gap
gap_around (const struct script *script, const struct range changed[SIDES],
            const struct token_gap *whole)
{
  struct token_gap gap = *whole;
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct tokens *tokens = &script->tokens[side];
      gap.texts[side] = text_between (
          changed[side].start > 0
              ? end_of (tokens->at[changed[side].start - 1].text)
              : whole->texts[side].bytes,
          (size_t) changed[side].end < tokens->count
              ? tokens->at[changed[side].end].text.bytes
              : end_of (whole->texts[side]));
    }
  return gap;
}

/* Mark the white space after each token that STEP keeps, up to the next
   change.  */
static void
mark_kept (struct marker *marker, const struct script *script,
           const struct step *step, const struct token_gap *whole)
{
  const struct range old = kept_range (step, OLD),
                     new = kept_range (step, NEW);
  marker->kept_size += 2 * visible_size (script, OLD, old);
  if (step->kept < 2
      || texts_equal (token_span (&script->tokens[OLD], old),
                      token_span (&script->tokens[NEW], new)))
    return;
  for (line_index i = old.start + 1, j = new.start + 1; i < old.end; i++, j++)
    mark_space (
        marker,
        gap_around (script, (struct range[]){ { i, i }, { j, j } }, whole));
}

static void
mark_script (struct marker *marker, const struct script *script,
             const struct token_gap *whole)
{
  struct step step = { .kept = 0 };
  for (bool more = true; more;)
    {
      /* After the last token that stays, there is one more gap, which has no
         tokens.  */
      more = next_step (script, &step) && step.kept > 0;
      const line_index deleted = range_length (step.changed[OLD]),
                       inserted = range_length (step.changed[NEW]);
      const struct token_gap gap = gap_around (script, step.changed, whole);
      if (deleted == 0 && inserted == 0)
        mark_space (marker, gap);
      else
        mark_gap (marker, script, step.changed, gap);
      marker->only_substitutes
          &= deleted == inserted || script != &marker->words;
      mark_kept (marker, script, &step, whole);
    }
}

/* Long texts are marked a stretch at a time, unless there are patterns, which
   must see whole lines.  */
static void
mark_stretches (struct marker *marker, struct script *script,
                const struct token_gap *whole)
{
  const bool is_whole
      = script == &marker->words
        && (script->rule == MATCHED_WORDS || marker->settings->masks->count
            || marker->settings->tolerance);
  struct text rest[SIDES] = { whole->texts[OLD], whole->texts[NEW] };
  do
    {
      struct token_gap stretch = { { rest[OLD], rest[NEW] }, whole->lines };
      if (!is_whole)
        marker->kept_size
            += 2
               * (int64_t) narrow_to_stretch (marker->settings->engine.kernels,
                                              script->rule, stretch.texts);
      find_script (script, marker->settings, stretch.texts, is_whole);
      mark_script (marker, script, &stretch);
      for (enum side side = OLD; side < SIDES; side++)
        rest[side]
            = text_between (end_of (stretch.texts[side]), end_of (rest[side]));
    }
  while (rest[OLD].size > 0 || rest[NEW].size > 0);
}

/* If LINES differ only in some replaced words, mark those and return true.
   The size of the words is only estimated, because it is not compared with
   that of another marking.  */
static bool
mark_swaps (struct marker *marker, const struct text lines[SIDES])
{
  const struct word_settings *settings = marker->settings;
  const enum token_rule rule = marker->words.rule;
  struct swaps swaps;
  if ((rule != FINE_WORDS && rule != SPACED_WORDS) || settings->ignore_case
      || settings->masks->count || settings->tolerance
      || !takes_path (FIND_SWAPPED_WORDS, lines[OLD].size)
      || !find_swaps (settings->engine.kernels, rule, lines, &swaps))
    return false;
  marker->kept_size = 2 * (int64_t) swaps.kept_bytes;
  for (size_t i = 0; i < swaps.count; i++)
    {
      const struct text *words = swaps.words[i];
      if (rule == SPACED_WORDS || !is_long (words[OLD])
          || !mark_characters (
              marker, &(struct token_gap){ { words[OLD], words[NEW] }, lines },
              true))
        for (enum side side = OLD; side < SIDES; side++)
          add_text (&marker->spans[side], words[side]);
    }
  return true;
}

void
mark_lines (struct marker *marker, const struct text lines[SIDES],
            bool is_pair)
{
  marker->spans[OLD].count = marker->spans[NEW].count = 0;
  marker->kept_size = marker->changed_size = 0;
  marker->only_substitutes = true;
  if (!is_pair || !mark_swaps (marker, lines))
    mark_stretches (marker, &marker->words,
                    &(struct token_gap){ { lines[OLD], lines[NEW] }, lines });
}

bool
is_revision (const struct marker *marker)
{
  return 100 * marker->kept_size >= (marker->kept_size + marker->changed_size)
                                        * (marker->words.rule == CHARACTERS
                                               ? MIN_KEPT_CHARACTERS
                                               : MIN_KEPT_WORDS);
}

/* Return a lower bound on how many letters of LINES must change, which is far
   quicker to find than a script.  */
static int64_t
count_unmatched_letters (const struct text lines[SIDES])
{
  int32_t surplus['~' + 1] = { 0 };
  for (enum side side = OLD; side < SIDES; side++)
    for (size_t i = 0; i < min_size (lines[side].size, INT32_MAX); i++)
      if (c_isgraph (lines[side].bytes[i]))
        surplus[c_tolower (lines[side].bytes[i])] += side == OLD ? 1 : -1;
  int64_t count = 0;
  for (int c = '!'; c <= '~'; c++)
    count += abs (surplus[c]);
  return count;
}

bool
mark_few_letters (struct marker *marker, const struct text lines[SIDES])
{
  const struct word_settings *settings = marker->settings;
  if (marker->words.rule != FINE_WORDS || settings->makes_edits
      || max_size (lines[OLD].size, lines[NEW].size)
                 - min_size (lines[OLD].size, lines[NEW].size)
             > FEW_LETTERS
      || count_unmatched_letters (lines) > 2 * (int64_t) FEW_LETTERS)
    return false;

  /* Only the comparison by words knows about masks and numbers.  So if there
     are any, the spans of the words are kept.  */
  struct marker letters = new_marker (settings);
  mark_stretches (&letters, &letters.characters,
                  &(struct token_gap){ { lines[OLD], lines[NEW] }, lines });
  const bool are_few = letters.changed_size <= 2 * (int64_t) FEW_LETTERS
                       && letters.changed_size <= letters.kept_size;
  for (enum side side = OLD; side < SIDES && are_few && !settings->masks->count
                             && !settings->tolerance;
       side++)
    {
      join_near_spans (&letters.spans[side], 0);
      const struct texts words = marker->spans[side];
      marker->spans[side] = letters.spans[side];
      letters.spans[side] = words;
    }
  free_marker (&letters);
  return are_few;
}
