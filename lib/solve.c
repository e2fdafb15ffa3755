#include <config.h>

#include "solve.h"

#include "ids/intern.h"
#include "search/frequent-lines.h"
#include "search/histogram.h"
#include "search/myers.h"
#include "search/patience.h"
#include "search/search.h"

enum
{
  MAX_GNU_TIE_LINES = 1 << 16,

  /* In a box with fewer ids, counting them takes longer than Myers's search
     does at worst.  */
  COUNTED_MIN_IDS = 100
};

bool
breaks_ties_as_gnu (uint64_t lines, const struct engine_options *options)
{
  return options->has_horizon && lines <= MAX_GNU_TIE_LINES;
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

/* Return the work that OPTIONS let SEARCH spend on being exact in BOX.  */
static work_units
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
  return search->bisects
             ? solve_without_isolated_lines (search, box, id_count, budget)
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

bool
mark_script (const struct sequence sides[SIDES],
             const struct engine_options *options, struct thread_pool *pool)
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
  const bool bisects = breaks_ties_as_gnu (box_size (box), options);
  const struct match_test test = { items_match, sides };
  const struct search search
      = { options->kernels,
          pool,
          options->effort == HASTY,
          type && !type->hash ? &test : NULL,
          bisects,
          .owns_ids = options->algorithm == SHORTEST && !bisects,
          .texts = seeks_best_script (options) && !type ? sides : NULL };
  line_id id_count;
  const bool ok = assign_ids (&search, sides, ids, &id_count)
                  && solve_ids (&search, box, id_count, options);
  release (storage);
  return ok;
}

bool
compare_split_lines (const struct lines lines[SIDES],
                     bool *const changed[SIDES],
                     const struct engine_options *options,
                     struct thread_pool *pool)
{
  const struct sequence sides[SIDES] = { { lines[OLD], NULL, changed[OLD] },
                                         { lines[NEW], NULL, changed[NEW] } };
  return mark_script (sides, options, pool);
}

bool
identify_lines (const struct lines lines[SIDES], line_id *const ids[SIDES],
                const struct engine_options *options, struct thread_pool *pool)
{
  const struct sequence sides[SIDES] = { { lines[OLD] }, { lines[NEW] } };
  return intern_lines (options->kernels, sides, ids, pool);
}

static struct search
search_with (const struct match_test *test,
             const struct engine_options *options)
{
  return (struct search){ options->kernels, NULL, options->effort == HASTY,
                          test };
}

bool
compare_line_ids (struct box box, line_id id_count,
                  const struct engine_options *options,
                  struct thread_pool *pool)
{
  struct search search = search_with (NULL, options);
  search.pool = pool;
  return solve_box (&search, box, id_count,
                    budget_for (&search, box, options));
}

bool
compare_by_test (struct box box, const struct match_test *test,
                 const struct engine_options *options)
{
  const struct search search = search_with (test, options);
  box = trim_common_ends (&search, box);
  if (box_size (box) < COUNTED_MIN_IDS)
    return solve_by_myers (&search, box, UNLIMITED_WORK) == SOLVED;
  return solve_box (&search, box, UINT32_MAX,
                    budget_for (&search, box, options));
}

enum outcome
try_comparing_by_test (struct box box, const struct match_test *test,
                       const struct engine_options *options, int64_t limit)
{
  struct search search = search_with (test, options);
  search.is_trial = true;
  return solve_by_myers (&search, box, limit);
}

bool
compare_ids (struct box box, const struct engine_options *options)
{
  return compare_by_test (box, NULL, options);
}
