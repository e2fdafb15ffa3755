/* The engine from the top.  compare_texts takes each step once, in this order:
   text/, runs/, ids/ and search/ (through solve.c), and edits/.  */

#include <config.h>

#include "compare.h"

#include <assert.h>

#include "edits/placement.h"
#include "edits/slide.h"
#include "kernels/scan.h"
#include "runs/abridge.h"
#include "runs/proof.h"
#include "runs/walk.h"
#include "solve.h"

/* Return how many common lines a change needs on either side under OPTIONS.
   The result is at least one, because the formats name an empty range by the
   line before or after it.  */
static int64_t
context_for (const struct engine_options *options)
{
  return options->context < MAX_LINES ? max_int64 (options->context, 1)
                                      : INT64_MAX / 4;
}

/* Return true if a walk over WINDOW can find the kind of script that OPTIONS
   ask for, and is worth trying.  Without keys, it is not worth trying on texts
   of very different size, because those are mostly gaps.  With keys, it is not
   worth trying on a few huge lines, because their keys would be made
   twice.  */
static bool
is_worth_walking (const struct window *window,
                  const struct engine_options *options)
{
  const struct text *texts = window->texts;
  const size_t margins = window->head.size + window->tail.size;
  const size_t shorter = min_size (texts[OLD].size, texts[NEW].size) - margins,
               longer = max_size (texts[OLD].size, texts[NEW].size) - margins;
  return options->algorithm == SHORTEST && !options->mark
         && shorter >= (size_t) threshold (SKIP_COMMON_RUNS)
         && (options->keying.make_keys
                 ? sample_newlines (options->kernels, texts[OLD]) > 0
                 : shorter >= longer / 2)
         && !(options->has_horizon
              && breaks_ties_as_gnu (
                  sample_newlines (options->kernels, texts[OLD])
                      + sample_newlines (options->kernels, texts[NEW]),
                  options));
}

/* Find runs in OUTLINE that a shortest script keeps, unless its texts are too
   unlike.  Return false if memory runs out.  */
static bool
find_runs (struct outline *outline)
{
  struct sink changed[SIDES] = { memory_sink (0), memory_sink (0) };
  const enum outcome outcome = walk_window (outline, changed);
  outline->is_known
      = outcome == SOLVED
        && prove_runs (outline, (struct fingerprints[]){
                                    fingerprints_in (&changed[OLD]),
                                    fingerprints_in (&changed[NEW]) });
  if (outline->is_known)
    note_path (SKIP_COMMON_RUNS);
  release (changed[OLD].start);
  release (changed[NEW].start);
  return outline->is_known || outcome == TOO_COSTLY;
}

/* Give SIDES their flags, all false, with one more before and after each.
   Return the block to release, or null.  */
static bool *
add_flags (struct sequence sides[SIDES])
{
  bool *flags = allocate_zeroed ((size_t) sides[OLD].lines.count
                                     + sides[NEW].lines.count + 3,
                                 sizeof *flags);
  if (flags)
    {
      sides[OLD].changed = flags + 1;
      sides[NEW].changed = flags + 2 + sides[OLD].lines.count;
    }
  return flags;
}

/* Mark a script for GAP in SIDES.  Return false if memory runs out.  */
static bool
mark_gap (const struct sequence sides[SIDES], const struct gap *gap,
          const struct engine_options *options, struct thread_pool *pool)
{
  assert (gap->lines[OLD].end <= sides[OLD].lines.count
          && gap->lines[NEW].end <= sides[NEW].lines.count);
  const struct sequence own[SIDES]
      = { subsequence (sides[OLD], gap->lines[OLD]),
          subsequence (sides[NEW], gap->lines[NEW]) };
  if (options->mark)
    return options->mark (options->keying.context,
                          (struct lines[]){ own[OLD].lines, own[NEW].lines },
                          (bool *[]){ own[OLD].changed, own[NEW].changed },
                          pool);
  if (gap->needs_search)
    return mark_script (own, options, pool);
  for (enum side side = OLD; side < SIDES; side++)
    memset (own[side].changed, true, own[side].lines.count);
  return true;
}

/* Return the lines of MARGIN that no block may slide into: those beyond the
   horizon of OPTIONS, and the context if the text IS_CUT there.  */
static line_index
out_of_reach (struct margin margin, bool is_cut,
              const struct engine_options *options)
{
  const int64_t beyond
      = options->has_horizon ? margin.lines - options->horizon : 0;
  return (line_index) min_int64 (
      max_int64 (beyond, is_cut ? context_for (options) : 0), margin.lines);
}

/* Slide and place the blocks of SIDES in excerpt INDEX of the ABRIDGMENT of
   WINDOW.  */
static void
slide_in_excerpt (const struct sequence sides[SIDES],
                  const struct window *window,
                  const struct abridgment *abridgment, size_t index,
                  const struct engine_options *options)
{
  const line_index above = index == 0
                               ? out_of_reach (window->head, false, options)
                               : (line_index) context_for (options);
  const line_index below
      = index == abridgment->skipped_run_count
            ? out_of_reach (window->tail, window->is_cut_short, options)
            : (line_index) context_for (options);
  struct sequence movable[SIDES];
  struct lines shown[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct range all = excerpt_of (abridgment, index, side);
      const struct lines *lines = &abridgment->lines[side];
      const line_index start = all.start + above;
      movable[side] = subsequence (sides[side],
                                   (struct range){ start, all.end - below });
      shown[side] = (struct lines){ lines->bytes, lines->starts + start,
                                    lines->count - start };
    }
  slide_blocks (movable,
                options->place_by_look && !options->has_horizon ? shown : NULL,
                seeks_best_script (options) && !options->mark);
}

/* Return true if the lines of SIDES in the RANGES that are not marked are
   equal in turn.  */
static bool
keeps_equal_lines (const struct sequence sides[SIDES],
                   const struct range ranges[SIDES])
{
  const struct sequence old = subsequence (sides[OLD], ranges[OLD]),
                        new = subsequence (sides[NEW], ranges[NEW]);
  for (struct point at = { 0, 0 };;
       at = (struct point){ at.old + 1, at.new + 1 })
    {
      at = (struct point){ next_unchanged (&old, at.old),
                           next_unchanged (&new, at.new) };
      if (at.old == old.lines.count || at.new == new.lines.count)
        return at.old == old.lines.count && at.new == new.lines.count;
      if (!same_line (&old, at.old, &new, at.new))
        return false;
    }
}

/* Give COMPARISON the changes in the gaps of OUTLINE, whose lines ABRIDGMENT
   holds.  Return false if memory runs out.  */
static bool
find_changes (const struct outline *outline,
              const struct abridgment *abridgment,
              const struct engine_options *options,
              struct comparison *comparison)
{
  struct sequence sides[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    sides[side] = (struct sequence){ options->keying.make_keys
                                         ? abridgment->keys[side].lines
                                         : abridgment->lines[side] };
  bool *const flags = add_flags (sides);
  bool ok = flags != NULL, can_slide = false;
  for (size_t i = 0; ok && i < outline->gap_count; i++)
    {
      const struct gap *gap = &outline->gaps[i];
      ok = mark_gap (sides, gap, options, outline->pool);
      can_slide |= gap->needs_search || gap->can_slide;
    }
  for (size_t i = 0; ok && i <= abridgment->skipped_run_count; i++)
    {
      if (can_slide)
        slide_in_excerpt (sides, outline->window, abridgment, i, options);
      assert (options->mark || !wants_costly_checks ()
              || keeps_equal_lines (
                  sides, (struct range[]){ excerpt_of (abridgment, i, OLD),
                                           excerpt_of (abridgment, i, NEW) }));
    }
  ok = ok && collect_changes (sides, comparison);
  release (flags);
  return ok;
}

enum engine_status
compare_texts (const struct text texts[SIDES],
               const struct engine_options *options,
               struct comparison *comparison)
{
  struct thread_pool pool;
  init_pool (&pool, options->jobs);
  const int64_t margin = context_for (options) + PLACEMENT_SIGHT;
  const struct window window
      = find_window (options->kernels, texts, margin + SLIDE_REACH);

  assert (window.head.size + window.tail.size
          <= min_size (window.texts[OLD].size, window.texts[NEW].size));

  struct outline outline
      = { options->kernels, options->keying, &pool, &window };
  struct abridgment abridgment = { 0 };
  enum engine_status status
      = !is_worth_walking (&window, options) || find_runs (&outline)
            ? abridge (&outline, margin, &abridgment)
            : ENGINE_NO_MEMORY;

  *comparison
      = (struct comparison){ { abridgment.lines[OLD], abridgment.lines[NEW] },
                             window.lines_before,
                             .skipped_runs = abridgment.skipped_runs,
                             .skipped_run_count
                             = abridgment.skipped_run_count };
  if (status == ENGINE_OK
      && !find_changes (&outline, &abridgment, options, comparison))
    status = ENGINE_NO_MEMORY;
  assert (status != ENGINE_OK || is_well_formed (comparison));

  free_keys (&abridgment.keys[OLD]);
  free_keys (&abridgment.keys[NEW]);
  release (outline.gaps);
  stop_pool (&pool);
  return status;
}

enum engine_status
compare_items (const struct text arrays[SIDES], const struct item_type *type,
               const struct engine_options *options,
               struct comparison *comparison)
{
  *comparison = (struct comparison){ 0 };
  if (max_size (arrays[OLD].size, arrays[NEW].size) > MAX_LINES)
    return ENGINE_TOO_MANY_LINES;
  struct sequence sides[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      comparison->lines[side].count = (line_index) arrays[side].size;
      sides[side] = (struct sequence){
        { arrays[side].bytes, NULL, comparison->lines[side].count }, type
      };
    }
  struct thread_pool pool;
  init_pool (&pool, options->jobs);
  bool *const flags = add_flags (sides);
  bool ok = flags && mark_script (sides, options, &pool);
  if (ok)
    slide_blocks (sides, NULL, false);
  ok = ok && collect_changes (sides, comparison);
  assert (!ok || is_well_formed (comparison));
  release (flags);
  stop_pool (&pool);
  return ok ? ENGINE_OK : ENGINE_NO_MEMORY;
}
