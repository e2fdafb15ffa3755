/* The walk over long texts, its proof, and skipping their common runs.  */

#include <config.h>

#include <stdio.h>

#include "compare.h"
#include "runs/proof.h"
#include "support.h"

enum
{
  LINES = 24000,
  ROOM = 2 * LINES,
  LINE_BYTES = 64,
  CONTEXT = 2
};

struct draft
{
  line_id ids[ROOM];
  line_index count;
};

/* Lines are distinct, or a share of them repeats, or all have a period.  */
static void
write_old (struct draft *old, uint64_t *seed, uint32_t kind)
{
  const uint32_t period = 1 + random_below (seed, 300);
  for (old->count = 0; old->count < LINES; old->count++)
    {
      const line_id line = old->count;
      const bool repeats = (kind == 1 && line % 4 == 0)
                           || (kind == 2 && random_below (seed, 8) > 0);
      old->ids[line] = kind == 3                      ? line % period
                       : kind == 4 && line / 1500 % 2 ? line % period
                       : repeats                      ? random_below (seed, 3)
                                                      : line;
    }
}

/* Delete, move or copy a block of DRAFT, or insert new lines.  */
static void
edit (struct draft *draft, uint64_t *seed)
{
  line_id block[1024];
  const line_index length
      = 1 + random_below (seed, 1U << random_below (seed, 11));
  const line_index from = random_below (seed, draft->count - length);
  const uint32_t kind = random_below (seed, 5);
  for (line_index i = 0; i < length; i++)
    block[i] = kind == 0 ? LINES + random_below (seed, LINES)
                         : draft->ids[from + i];
  if (kind == 1 || kind == 2)
    {
      draft->count -= length;
      memmove (draft->ids + from, draft->ids + from + length,
               (draft->count - from) * sizeof *block);
    }
  if (kind == 1 || draft->count + length > ROOM)
    return;
  const line_index to
      = kind == 3 ? from : (line_index) random_below (seed, draft->count);
  memmove (draft->ids + to + length, draft->ids + to,
           (draft->count - to) * sizeof *block);
  memcpy (draft->ids + to, block, length * sizeof *block);
  draft->count += length;
}

/* One line in NOISE or so starts with a letter that keys leave out.  */
static struct text
spell (const struct draft *draft, uint64_t *seed, uint32_t noise)
{
  char *bytes = malloc ((size_t) draft->count * LINE_BYTES + 1);
  for (line_index i = 0; i < draft->count; i++)
    sprintf (bytes + (size_t) i * LINE_BYTES, "%c%62u\n",
             noise && random_below (seed, noise) == 0
                 ? 'a' + random_below (seed, 26)
                 : ' ',
             draft->ids[i]);
  return (struct text){ bytes, (size_t) draft->count * LINE_BYTES };
}

static void
drop_first_bytes (const void *context, struct text text, struct sink *keys)
{
  (void) context;
  for (; text.size > 0; text = skip_bytes (text, LINE_BYTES))
    put_bytes (keys, text.bytes + 1, LINE_BYTES - 1);
}

static void
check_hunk (const struct comparison *comparison, const struct hunk *hunk,
            const struct text texts[SIDES], enum side side)
{
  const struct range range = hunk->lines[side];
  const struct text text = lines_text (&comparison->lines[side], range);
  ck_assert_ptr_eq (text.bytes,
                    texts[side].bytes
                        + (line_number (comparison, side, range.start) - 1)
                              * LINE_BYTES);
  ck_assert_uint_eq (text.size, (size_t) range_length (range) * LINE_BYTES);
  ck_assert (hunk->first->lines[side].start - range.start == CONTEXT
             || text.bytes == texts[side].bytes);
  ck_assert (range.end - hunk->end[-1].lines[side].end == CONTEXT
             || end_of (text) == end_of (texts[side]));
}

/* Return the edits of COMPARISON, having checked them and its hunks.  */
static line_index
checked_comparison (const struct comparison *comparison,
                    const struct draft drafts[SIDES],
                    const struct text texts[SIDES])
{
  static bool changed[SIDES][ROOM];
  memset (changed, false, sizeof changed);
  for (enum side side = OLD; side < SIDES; side++)
    {
      for (size_t i = 0; i < comparison->change_count; i++)
        {
          const struct range range = comparison->changes[i].lines[side];
          memset (changed[side] + line_number (comparison, side, range.start)
                      - 1,
                  true, range_length (range));
        }
      for (struct hunk hunk = { 0 }; next_hunk (comparison, CONTEXT, &hunk);)
        check_hunk (comparison, &hunk, texts, side);
    }
  return checked_edits (
      (struct box){ { drafts[OLD].ids, changed[OLD], drafts[OLD].count },
                    { drafts[NEW].ids, changed[NEW], drafts[NEW].count } });
}

/* Return the edits that a search of all the ids in DRAFTS finds.  */
static line_index
searched_edits (const struct draft drafts[SIDES],
                const struct engine_options *options)
{
  static bool changed[SIDES][ROOM];
  memset (changed, false, sizeof changed);
  const struct box box
      = { { drafts[OLD].ids, changed[OLD], drafts[OLD].count },
          { drafts[NEW].ids, changed[NEW], drafts[NEW].count } };
  ck_assert (compare_line_ids (box, 2 * LINES, options, NULL));
  return checked_edits (box);
}

/* Return true if the comparison for SEED has runs.  */
static bool
check_seed (uint64_t seed)
{
  static struct draft drafts[SIDES];
  const int number = (int) seed;
  write_old (&drafts[OLD], &seed, number % 5);
  drafts[NEW] = drafts[OLD];
  for (uint32_t edits = 2 + random_below (&seed, 12); edits > 0; edits--)
    edit (&drafts[NEW], &seed);
  const uint32_t noise = (uint32_t[]){ 0, 1, 50 }[number % 3];
  const struct text texts[SIDES] = { spell (&drafts[OLD], &seed, noise),
                                     spell (&drafts[NEW], &seed, noise) };

  struct engine_options options
      = { .kernels = ranked_kernels (0),
          .effort = EXHAUSTIVE,
          .place_by_look = true,
          .jobs = 2,
          .context = CONTEXT,
          .keying.make_keys = noise ? drop_first_bytes : NULL };
  struct comparison skipped;
  ck_assert_int_eq (compare_texts (texts, &options, &skipped), ENGINE_OK);
  ck_assert_msg (checked_comparison (&skipped, drafts, texts)
                     == searched_edits (drafts, &options),
                 "seed %d", number);
  const bool has_runs = skipped.skipped_run_count > 0;
  free_comparison (&skipped);
  free ((void *) texts[OLD].bytes);
  free ((void *) texts[NEW].bytes);
  return has_runs;
}

START_TEST (skipping_runs_never_lengthens_the_script)
{
  const char *wanted = getenv ("CASES");
  const long cases = wanted ? strtol (wanted, NULL, 10) : 150;
  long skipped = 0;
  for (long seed = 0; seed < cases; seed++)
    skipped += check_seed (seed);
  ck_assert_int_gt (skipped, cases / 4);
}
END_TEST

/* Two sides with a letter for each line.  The capitals are in gaps.  */
static const struct
{
  const char *old, *new;
  const char
      *gaps; /* After the proof: s if one needs a search, or else a dot.  */
} detours[] = {
  { "XaYb.", ".aZbW", "..." }, /* Nothing has moved.  */
  { "Mabc.", ".abcM", "s." },  /* Three unique lines outweigh one that has.  */
  { "MNOa.", ".aMNO", "s" },   /* One does not outweigh three.  */
  { "Maaaa.", ".aaaaM", "s" }, /* Nor do lines that have copies.  */
  { "MNa.bcdX", ".aMNbcdY", "s." },
  { "Ma.", ".aM", "s" }, /* A detour that is just as short may be better.  */
};

/* Give SIDE of OUTLINE the lines of SPELLING, with a dot for an empty gap.
   Write their text to TEXT, and add those in gaps to CHANGED.  */
static void
spell_side (const char *spelling, enum side side, struct outline *outline,
            struct sink *text, struct sink *changed)
{
  int64_t run = 0;
  outline->gap_count = 0;
  for (const char *at = spelling; *at; at++)
    {
      const size_t start = sink_contents (text).size;
      const char line[] = { *at, '\n' };
      put_bytes (text, line, *at == '.' ? 0 : sizeof line);
      if (*at >= 'a')
        {
          run++;
          continue;
        }
      if (run > 0 || at == spelling)
        {
          outline->gaps[outline->gap_count].run = run;
          outline->gaps[outline->gap_count++].start.at[side] = start;
          run = 0;
        }
      struct gap *gap = &outline->gaps[outline->gap_count - 1];
      gap->end.at[side] = sink_contents (text).size;
      gap->lines[side].end += *at != '.';
      add_fingerprints (outline->keying,
                        skip_bytes (sink_contents (text), start), changed);
    }
}

START_TEST (a_run_stays_just_if_no_detour_can_gain)
{
  struct gap gaps[8] = { 0 };
  struct window window = { 0 };
  struct outline outline
      = { ranked_kernels (0), .window = &window, .gaps = gaps };
  struct sink texts[SIDES], changed[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      texts[side] = changed[side] = memory_sink (0);
      spell_side (side == OLD ? detours[_i].old : detours[_i].new, side,
                  &outline, &texts[side], &changed[side]);
      window.texts[side] = sink_contents (&texts[side]);
    }
  ck_assert (prove_runs (
      &outline, (struct fingerprints[]){ fingerprints_in (&changed[OLD]),
                                         fingerprints_in (&changed[NEW]) }));
  char found[sizeof gaps / sizeof *gaps + 1] = "";
  for (size_t i = 0; i < outline.gap_count; i++)
    found[i] = gaps[i].needs_search ? 's' : '.';
  ck_assert_str_eq (found, detours[_i].gaps);
  for (enum side side = OLD; side < SIDES; side++)
    {
      free (texts[side].start);
      free (changed[side].start);
    }
}
END_TEST

void
add_run_tests (TCase *tests)
{
  tcase_add_test (tests, skipping_runs_never_lengthens_the_script);
  tcase_add_loop_test (tests, a_run_stays_just_if_no_detour_can_gain, 0,
                       sizeof detours / sizeof *detours);
}
