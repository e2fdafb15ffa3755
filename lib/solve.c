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
  release (storage);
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
    outcome = walk_greedily (options->kernels, pool, sides, cores, can_slide);
  return outcome == TOO_COSTLY ? search_for_changes (inner, options, pool)
                               : outcome == SOLVED;
}

/* Return the lines at each end of SIDES that no block may slide into: those
   that are RESERVED, or beyond the horizon of OPTIONS around the CORES.  */
static struct margins
out_of_reach (const struct sequence sides[SIDES],
              const struct range cores[SIDES], struct margins reserved,
              const struct engine_options *options)
{
  if (!options->has_horizon)
    return reserved;
  return (struct margins){
    max_int64 (cores[OLD].start - options->horizon, reserved.before),
    max_int64 (sides[OLD].lines.count - cores[OLD].end - options->horizon,
               reserved.after)
  };
}

/* Like slide_blocks, but keep out of the FIXED lines at the ends.  */
static struct margins
slide_between (const struct sequence sides[SIDES],
               const struct lines shown[SIDES], struct margins fixed)
{
  const line_index above = (line_index) fixed.before,
                   below = (line_index) fixed.after;
  struct sequence free_sides[SIDES];
  struct lines seen[SIDES] = { 0 };
  for (enum side side = OLD; side < SIDES; side++)
    {
      free_sides[side] = subsequence (
          sides[side],
          (struct range){ above, sides[side].lines.count - below });
      if (shown)
        seen[side]
            = (struct lines){ shown[side].bytes, shown[side].starts + above,
                              shown[side].count - above };
    }
  const struct margins room = slide_blocks (free_sides, shown ? seen : NULL);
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
              struct margins reserved, const struct engine_options *options,
              struct thread_pool *pool, struct comparison *comparison,
              struct margins *room)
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
  const bool has_look
      = options->place_by_look && !options->has_horizon && !sides[OLD].type;
  if (!ok || !can_slide)
    *room = (struct margins){ INT64_MAX, INT64_MAX };
  else
    *room = slide_between (sides, has_look ? comparison->lines : NULL,
                           out_of_reach (sides, cores, reserved, options));
  assert (!ok || options->mark || !wants_costly_checks ()
          || keeps_equal_lines (sides));
  ok = ok && collect_changes (sides, comparison);
  release (flags);
  return ok ? ENGINE_OK : ENGINE_NO_MEMORY;
}

/* The lines of a window as they are shown, and as they are compared.  */
struct splitting
{
  const struct engine_options *options;
  const struct window *window;
  struct lines *shown;

  struct keys keys[SIDES];
  enum engine_status status[SIDES];
};

static bool
split_side (void *context, size_t side)
{
  struct splitting *work = context;
  work->status[side] = split_lines (
      work->options->kernels, work->window->texts[side], &work->shown[side]);
  if (work->status[side] == ENGINE_OK && work->options->keying.make_keys)
    work->status[side] = split_keys (
        work->options->kernels, work->options->keying,
        work->window->texts[side], work->shown[side].count, &work->keys[side]);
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
      = min_index (max_index (lines_within (old, window->head_bytes),
                              (line_index) window->reserved.before),
                   shorter);
  const line_index tail = min_index (
      max_index (old->count
                     - lines_within (old, window->texts[OLD].size
                                              - window->tail_bytes),
                 (line_index) window->reserved.after),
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
  if (status == ENGINE_OK
      && min_index (work.shown[OLD].count, work.shown[NEW].count)
             < window->reserved.before + window->reserved.after)
    status = ENGINE_UNSTABLE_TEXT;
  if (status == ENGINE_OK)
    {
      struct sequence sides[SIDES];
      for (enum side side = OLD; side < SIDES; side++)
        sides[side] = (struct sequence){ options->keying.make_keys
                                             ? work.keys[side].lines
                                             : work.shown[side] };
      struct range cores[SIDES];
      find_cores (window, work.shown, cores);
      status = find_changes (sides, cores, window->reserved, options, pool,
                             comparison, room);
    }
  free_keys (&work.keys[OLD]);
  free_keys (&work.keys[NEW]);
  return status;
}
