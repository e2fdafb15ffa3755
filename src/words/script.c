#include <config.h>

#include "words/script.h"

#include "error.h"
#include "process/arrays.h"
#include "process/status.h"
#include "support/allocate.h"
#include "tolerance/near.h"
#include "tolerance/scanner.h"
#include "words/weights.h"
#include "xalloc.h"

enum
{
  /* A change of this many tokens is sweeping.  A short text that stays between
     two sweeping changes matches only by chance.  */
  SWEEPING_TOKENS = 3,

  JOINING_PASSES = 3
};

bool
next_step (const struct script *script, struct step *step)
{
  line_index left[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      const line_index count = (line_index) script->tokens[side].count;
      struct range *changed = &step->changed[side];
      changed->start = changed->end += step->kept;
      while (changed->end < count && script->changed[side][changed->end])
        changed->end++;
      left[side] = count - changed->end;
    }
  const bool *old = script->changed[OLD] + step->changed[OLD].end;
  const bool *new = script->changed[NEW] + step->changed[NEW].end;
  line_index kept = 0;
  while (kept < min_index (left[OLD], left[NEW]) && !old[kept] && !new[kept])
    kept++;
  step->kept = kept;
  return kept > 0 || range_length (step->changed[OLD]) > 0
         || range_length (step->changed[NEW]) > 0;
}

int64_t
visible_size (const struct script *script, enum side side, struct range range)
{
  int64_t size = 0;
  const struct token *tokens = script->tokens[side].at;
  for (line_index i = range.start; i < range.end; i++)
    if (is_word (&tokens[i]))
      size += script->rule == CHARACTERS ? 1 : (int64_t) tokens[i].text.size;
  return size;
}

/* Tokens with the same id may still differ, because an id is only part of a
   hash.  */
static bool
are_alike (const struct word_settings *settings, bool has_decimal_comma,
           const struct token *old, const struct token *new)
{
  if (old->fingerprint != new->fingerprint)
    return false;
  if (settings->tolerance && old->fingerprint == NUMBER_FINGERPRINT)
    return are_near_stretches (*settings->tolerance, has_decimal_comma,
                               old->text, new->text);
  const struct text a = old->text, b = new->text;
  return settings->ignore_case || old->fingerprint == MASKED_FINGERPRINT
         || (a.size == b.size && same_bytes (a.bytes, b.bytes, a.size));
}

/* Mark the tokens that SCRIPT keeps in TEXTS but that are not really
   alike.  */
static void
confirm_kept (struct script *script, const struct word_settings *settings,
              const struct text texts[SIDES])
{
  const struct tolerance *tolerance = settings->tolerance;
  const bool has_decimal_comma
      = tolerance
        && (may_have_decimal_comma (texts[OLD], tolerance->separator)
            || may_have_decimal_comma (texts[NEW], tolerance->separator));
  const struct tokens *tokens = script->tokens;
  bool *const old = script->changed[OLD], *const new = script->changed[NEW];
  for (size_t i = 0, j = 0; i < tokens[OLD].count && j < tokens[NEW].count;)
    {
      const bool is_kept = !(old[i] | new[j]);
      if (is_kept
          && !are_alike (settings, has_decimal_comma, &tokens[OLD].at[i],
                         &tokens[NEW].at[j]))
        old[i] = new[j] = true;
      i += old[i] | is_kept;
      j += new[j] | is_kept;
    }
}

/* Keep the tokens of SIDE from START on in place of KEPT, if they are the
   same.  */
static bool
move_kept (struct script *script, enum side side, struct range kept,
           line_index start)
{
  const struct token *tokens = script->tokens[side].at;
  for (line_index i = 0; i < range_length (kept); i++)
    if (tokens[start + i].fingerprint != tokens[kept.start + i].fingerprint)
      return false;
  memset (script->changed[side] + kept.start, true, range_length (kept));
  memset (script->changed[side] + start, false, range_length (kept));
  return true;
}

/* If FIRST or SECOND changes only SIDE, try to slide it past the kept tokens
   between them.  On success, SECOND holds both changes.  */
static bool
join_steps (struct script *script, enum side side, const struct step *first,
            struct step *second)
{
  const struct range kept = kept_range (first, side);
  const enum side other = opposite (side);
  const bool rises
      = range_length (first->changed[other]) == 0
        && range_length (first->changed[side]) > 0
        && move_kept (script, side, kept, first->changed[side].start);
  if (!rises
      && (range_length (second->changed[other]) > 0
          || !move_kept (script, side, kept,
                         second->changed[side].end - first->kept)))
    return false;
  for (enum side each = OLD; each < SIDES; each++)
    {
      second->changed[each].start
          = first->changed[each].start + (rises ? first->kept : 0);
      second->changed[each].end -= rises ? 0 : first->kept;
    }
  second->kept += rises ? 0 : first->kept;
  return true;
}

/* Of equally short scripts, one with fewer changes reads better.  A joined
   change may in turn join the one before it.  */
static void
join_changes (struct script *script)
{
  bool joined = true;
  for (int pass = 0; joined && pass < JOINING_PASSES; pass++)
    {
      struct step last = { .kept = 0 };
      joined = false;
      for (struct step step = last; next_step (script, &step); last = step)
        if (0 < last.kept && last.kept < SWEEPING_TOKENS)
          joined |= join_steps (script, OLD, &last, &step)
                    || join_steps (script, NEW, &last, &step);
    }
}

/* Return the size of the larger side of the change in STEP, if it is
   sweeping.  */
static int64_t
sweep_of (const struct script *script, const struct step *step)
{
  if (max_index (range_length (step->changed[OLD]),
                 range_length (step->changed[NEW]))
      < SWEEPING_TOKENS)
    return 0;
  return max_int64 (visible_size (script, OLD, step->changed[OLD]),
                    visible_size (script, NEW, step->changed[NEW]));
}

/* Return true if one of the steps FIRST and SECOND only deletes, and the other
   only inserts.  What stays between them has then shifted, as in a list.  */
static bool
shift_between (const struct step *first, const struct step *second)
{
  return range_length (first->changed[OLD])
                 + range_length (second->changed[NEW])
             == 0
         || range_length (first->changed[NEW])
                    + range_length (second->changed[OLD])
                == 0;
}

/* A comma or a short word that stays in the middle of a rewritten passage only
   fragments the emphasis, so it is marked as changed too.  */
static void
drop_chance_matches (struct script *script)
{
  struct step last = { .kept = 0 };
  int64_t last_sweep = 0;
  for (struct step step = last; next_step (script, &step); last = step)
    {
      const int64_t sweep = sweep_of (script, &step);
      if (last.kept < SWEEPING_TOKENS && sweep > 0
          && !shift_between (&last, &step)
          && 2 * visible_size (script, OLD, kept_range (&last, OLD))
                 < min_int64 (sweep, last_sweep))
        for (enum side side = OLD; side < SIDES; side++)
          memset (script->changed[side] + last.changed[side].end, true,
                  last.kept);
      last_sweep = sweep;
    }
}

static struct span
span_of_side (struct script *script, enum side side)
{
  const struct tokens *tokens = &script->tokens[side];
  const size_t start = side == OLD ? 0 : script->tokens[OLD].count;
  line_id *ids = script->ids + start;
  for (size_t i = 0; i < tokens->count; i++)
    ids[i] = (line_id) (tokens->at[i].fingerprint >> 32
                        ^ tokens->at[i].fingerprint);
  script->changed[side] = memset (script->flags + start, false, tokens->count);
  return (struct span){ ids, script->changed[side],
                        (line_index) tokens->count };
}

void
find_script (struct script *script, const struct word_settings *settings,
             const struct text texts[SIDES], bool is_whole)
{
  for (enum side side = OLD; side < SIDES; side++)
    split_tokens (&script->tokens[side], settings, script->rule, texts[side],
                  is_whole);
  if (max_size (script->tokens[OLD].count, script->tokens[NEW].count)
      > MAX_LINES)
    error (STATUS_TROUBLE, 0, "a change has more than %d words", MAX_LINES);
  const size_t count = script->tokens[OLD].count + script->tokens[NEW].count;
  if (script->room <= count)
    {
      script->room = count + count / 2 + 1;
      release (script->ids);
      release (script->flags);
      script->ids = new_array (script->room, sizeof *script->ids);
      script->flags = new_array (script->room, sizeof *script->flags);
    }
  if (!compare_ids ((struct box){ span_of_side (script, OLD),
                                  span_of_side (script, NEW) },
                    &settings->engine))
    xalloc_die ();
  if (script->rule == CHARACTERS)
    join_changes (script);
  else
    prefer_words (script);
  confirm_kept (script, settings, texts);
  drop_chance_matches (script);
}

void
free_script (struct script *script)
{
  release (script->tokens[OLD].at);
  release (script->tokens[NEW].at);
  release (script->ids);
  release (script->flags);
}
