#include <config.h>

#include "solve.h"

#include <assert.h>

#include "edits/slide.h"
#include "search/histogram.h"
#include "search/patience.h"
#include "search/search.h"
#include "search/strays.h"
#include "support/allocate.h"
#include "text/greedy.h"
#include "text/intern.h"

/* That costs up to three times as much, so large inputs do without.  */
static bool
breaks_ties_as_gnu (const struct sequence sides[SIDES],
                    const struct engine_options *options)
{
  enum
  {
    MOST_LINES = 1 << 16
  };
  return options->has_horizon
         && sides[OLD].lines.count + (int64_t) sides[NEW].lines.count
                <= MOST_LINES;
}

/* Fill IDS for SIDES, and set *ID_COUNT to a bound on them.  */
static bool
assign_ids (const struct search *search, const struct sequence sides[SIDES],
            line_id *const ids[SIDES], line_id *id_count)
{
  const line_index counts[SIDES]
      = { sides[OLD].lines.count, sides[NEW].lines.count };
  *id_count = min_index (counts[OLD], counts[NEW]) + 1;
  if (!search->test)
    return intern_lines (search->kernels, sides, ids, search->pool);
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < counts[side]; line++)
      ids[side][line] = line;
  return true;
}

work_units
budget_for (const struct search *search, struct box box,
            const struct engine_options *options)
{
  return options->effort == EXHAUSTIVE ? UNLIMITED_WORK
                                       : default_budget (search, box);
}

static bool
solve_ids (const struct search *search, struct box box, line_id id_count,
           const struct engine_options *options)
{
  if (options->algorithm == PATIENCE)
    return solve_by_patience (search, box, id_count);
  if (options->algorithm == HISTOGRAM)
    return solve_by_histogram (search, box, id_count);
  const work_units budget = budget_for (search, box, options);
  return search->bisects ? solve_without_strays (search, box, id_count, budget)
                         : solve_box (search, box, id_count, budget);
}

/* Items without a hash cannot be interned, so their ids are their indexes.  */
static bool
items_match (const void *context, line_id old, line_id new)
{
  const struct sequence *sides = context;
  return same_line (&sides[OLD], (line_index) old, &sides[NEW],
                    (line_index) new);
}

/* Set the flags of SIDES to an edit script, by way of ids.  */
static bool
search_for_changes (const struct sequence sides[SIDES],
                    const struct engine_options *options,
                    struct thread_pool *pool)
{
  const struct item_type *type = sides[OLD].type;
  struct box box = { { NULL, sides[OLD].changed, sides[OLD].lines.count },
                     { NULL, sides[NEW].changed, sides[NEW].lines.count } };
  if (box_is_flat (box))
    {
      mark_all (box, true);
      return true;
    }

  line_id *storage = allocate (box_size (box), sizeof *storage);
  if (!storage)
    return false;
  line_id *const ids[SIDES] = { storage, storage + box.old.count };
  box.old.ids = ids[OLD];
  box.new.ids = ids[NEW];
  const struct match_test test = { items_match, sides };
  const struct search search
      = { options->kernels, pool, options->effort == HASTY,
          type && !type->hash ? &test : NULL,
          breaks_ties_as_gnu (sides, options) };
  line_id id_count;
  const bool ok = assign_ids (&search, sides, ids, &id_count)
                  && solve_ids (&search, box, id_count, options);
  free (storage);
  return ok;
}

/* Set the flags in the CORES of SIDES to an edit script.  Clear *CAN_SLIDE if
   it is known that no block can.  */
static bool
mark_changes (const struct sequence sides[SIDES],
              const struct range cores[SIDES],
              const struct engine_options *options, struct thread_pool *pool,
              bool *can_slide)
{
  const struct sequence inner[SIDES]
      = { subsequence (sides[OLD], cores[OLD]),
          subsequence (sides[NEW], cores[NEW]) };
  if (options->mark)
    return options->mark (
        options->keying.context,
        (struct lines[]){ inner[OLD].lines, inner[NEW].lines },
        (bool *[]){ inner[OLD].changed, inner[NEW].changed }, pool);
  enum outcome outcome = TOO_COSTLY;
  if (!sides[OLD].type && options->algorithm == SHORTEST
      && !breaks_ties_as_gnu (inner, options)
      && min_index (inner[OLD].lines.count, inner[NEW].lines.count)
             >= threshold (GREEDY_WALK))
    outcome = walk_greedily (options->kernels, sides, cores, can_slide);
  return outcome == TOO_COSTLY ? search_for_changes (inner, options, pool)
                               : outcome == SOLVED;
}

/* Like slide_blocks, but only in the CORES and HORIZON lines around them.  */
static struct margins
slide_to_horizon (const struct sequence sides[SIDES],
                  const struct range cores[SIDES], int64_t horizon)
{
  const line_index head = cores[OLD].start;
  const line_index tail = sides[OLD].lines.count - cores[OLD].end;
  const line_index above = head - (line_index) min_int64 (head, horizon);
  const line_index below = tail - (line_index) min_int64 (tail, horizon);
  struct sequence seen[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    seen[side] = subsequence (
        sides[side], (struct range){ above, sides[side].lines.count - below });
  const struct margins room = slide_blocks (seen, NULL);
  return (struct margins){ min_int64 (room.before, MAX_LINES) + above,
                           min_int64 (room.after, MAX_LINES) + below };
}

/* Return true if the lines of SIDES that are not marked are equal in turn.  */
static bool
keeps_equal_lines (const struct sequence sides[SIDES])
{
  for (struct point at = { 0, 0 };; at.old++, at.new ++)
    {
      at.old = next_unchanged (&sides[OLD], at.old);
      at.new = next_unchanged (&sides[NEW], at.new);
      if (at.old == sides[OLD].lines.count || at.new == sides[NEW].lines.count)
        return at.old == sides[OLD].lines.count
               && at.new == sides[NEW].lines.count;
      if (!same_line (&sides[OLD], at.old, &sides[NEW], at.new))
        return false;
    }
}

enum engine_status
find_changes (struct sequence sides[SIDES], const struct range cores[SIDES],
              const struct engine_options *options, struct thread_pool *pool,
              struct comparison *comparison, struct margins *room)
{
  /* Sliding wants a false flag before and after each side.  */
  bool *flags = allocate_zeroed ((size_t) sides[OLD].lines.count
                                     + sides[NEW].lines.count + 3,
                                 sizeof *flags);
  if (!flags)
    return ENGINE_NO_MEMORY;
  sides[OLD].changed = flags + 1;
  sides[NEW].changed = flags + 2 + sides[OLD].lines.count;

  bool can_slide = true;
  bool ok = mark_changes (sides, cores, options, pool, &can_slide);
  const bool has_look = options->place_by_look && !sides[OLD].type;
  if (!ok || !can_slide)
    *room = (struct margins){ INT64_MAX, INT64_MAX };
  else if (options->has_horizon)
    *room = slide_to_horizon (sides, cores, options->horizon);
  else
    *room = slide_blocks (sides, has_look ? comparison->lines : NULL);
  assert (!ok || options->mark || !wants_costly_checks ()
          || keeps_equal_lines (sides));
  ok = ok && collect_changes (sides, comparison);
  free (flags);
  return ok ? ENGINE_OK : ENGINE_NO_MEMORY;
}

/* The lines of a window as they are shown, and as they are compared.  */
struct splitting
{
  const struct engine_options *options;
  const struct window *window;
  struct lines *shown;

  struct sink keys[SIDES];
  struct lines key_lines[SIDES];
  enum engine_status status[SIDES];
};

static enum engine_status
split_keys (struct splitting *work, enum side side)
{
  const struct engine_options *options = work->options;
  struct sink *keys = &work->keys[side];
  struct lines *lines = &work->key_lines[side];
  *keys = memory_sink (work->window->texts[side].size);
  keys_of (options->keying, work->window->texts[side], keys);
  if (keys->failed)
    return ENGINE_NO_MEMORY;
  const enum engine_status status
      = split_lines (options->kernels, sink_contents (keys), lines);

  /* A last line without a newline may have left an empty key.  */
  if (status == ENGINE_OK && lines->count + 1 == work->shown[side].count)
    {
      lines->starts[lines->count + 1] = lines->starts[lines->count];
      lines->count++;
    }
  return status == ENGINE_OK && lines->count != work->shown[side].count
             ? ENGINE_UNSTABLE_TEXT
             : status;
}

static bool
split_side (void *context, size_t side)
{
  struct splitting *work = context;
  work->status[side] = split_lines (
      work->options->kernels, work->window->texts[side], &work->shown[side]);
  if (work->status[side] == ENGINE_OK && work->options->keying.make_keys)
    work->status[side] = split_keys (work, (enum side) side);
  return true;
}

static void
split_sides (struct splitting *work, struct thread_pool *pool)
{
  const struct text *texts = work->window->texts;
  const size_t smaller = min_size (texts[OLD].size, texts[NEW].size);
  run_tasks (pool_if (pool, THREADS_FOR_SIDES, smaller), SIDES, split_side,
             work);
}

/* Set CORES to the LINES of WINDOW that are not in its margins.  */
static void
find_cores (const struct window *window, const struct lines lines[SIDES],
            struct range cores[SIDES])
{
  const struct lines *old = &lines[OLD];
  const line_index shorter = min_index (old->count, lines[NEW].count);
  const line_index head
      = min_index (lines_within (old, window->head_bytes), shorter);
  const line_index tail = min_index (
      old->count
          - lines_within (old, window->texts[OLD].size - window->tail_bytes),
      shorter - head);
  for (enum side side = OLD; side < SIDES; side++)
    cores[side] = (struct range){ head, lines[side].count - tail };
}

enum engine_status
solve_window (const struct window *window,
              const struct engine_options *options, struct thread_pool *pool,
              struct comparison *comparison, struct margins *room)
{
  *comparison = (struct comparison){ .lines_before = window->lines_before };
  struct splitting work
      = { .options = options, .window = window, .shown = comparison->lines };
  split_sides (&work, pool);

  enum engine_status status
      = work.status[OLD] == ENGINE_OK ? work.status[NEW] : work.status[OLD];
  if (status == ENGINE_OK)
    {
      const struct lines *compared
          = options->keying.make_keys ? work.key_lines : work.shown;
      struct sequence sides[SIDES]
          = { { .lines = compared[OLD] }, { .lines = compared[NEW] } };
      struct range cores[SIDES];
      find_cores (window, work.shown, cores);
      status = find_changes (sides, cores, options, pool, comparison, room);
    }
  for (enum side side = OLD; side < SIDES; side++)
    {
      free (work.keys[side].start);
      free (work.key_lines[side].starts);
    }
  return status;
}
