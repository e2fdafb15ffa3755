#include <config.h>

#include "compare.h"

#include <assert.h>

#include "edits/placement.h"
#include "edits/slide.h"
#include "kernels/scan.h"
#include "runs/find.h"
#include "runs/join.h"
#include "runs/proof.h"
#include "search/myers.h"
#include "search/search.h"
#include "solve.h"
#include "text/intern.h"

enum
{
  /* Small regions are shared among the threads, so many at a time.  A large
     one gets all threads to itself.  */
  REGIONS_PER_TASK = 16,

  /* In periodic text a block can slide through one skipped run after another.
     After so many attempts to make room for it, all regions are merged; or if
     that takes too much memory, the block stays where it has got to.  */
  MAX_WIDENINGS = 3,

  /* In a box with fewer ids, counting them takes longer than Myers's search
     does at worst.  */
  COUNTED_MIN_IDS = 100
};

struct job
{
  const struct engine_options *options;
  struct regions regions;
  _Atomic enum engine_status status;
};

static bool
solve_region (struct job *job, size_t index, bool if_large)
{
  struct region *region = &job->regions.at[index];
  const struct window window = window_of (&job->regions, index);
  const size_t size = window.texts[OLD].size + window.texts[NEW].size;
  if (region->is_compared || takes_path (THREADS_FOR_REGION, size) != if_large)
    return true;
  const enum engine_status status = solve_window (
      &window, job->options, if_large ? job->regions.pool : NULL,
      &region->comparison, &region->room);
  if (status == ENGINE_OK)
    crop_region (region, (line_index) job->options->context);
  else
    job->status = status;
  return status == ENGINE_OK;
}

static bool
solve_small_regions (void *context, size_t task)
{
  struct job *job = context;
  const size_t end
      = min_size ((task + 1) * REGIONS_PER_TASK, job->regions.count);
  bool ok = true;
  for (size_t i = task * REGIONS_PER_TASK; ok && i < end; i++)
    ok = solve_region (job, i, false);
  return ok;
}

/* Compare the regions of JOB that have no comparison yet.  Widen and compare
   again those whose changes come too near a skipped run.  */
static bool
solve_regions (struct job *job)
{
  struct regions *regions = &job->regions;
  for (int widenings = 0;; widenings++)
    {
      bool ok = run_tasks (regions->pool,
                           (regions->count + REGIONS_PER_TASK - 1)
                               / REGIONS_PER_TASK,
                           solve_small_regions, job);
      for (size_t i = 0; ok && i < regions->count; i++)
        ok = solve_region (job, i, true);
      if (!ok || !widen_regions (regions, widenings == MAX_WIDENINGS))
        return ok;
    }
}

/* Compare the regions that a walk has found for JOB.  Where skipping a run may
   have lengthened the script, flag the regions around it to be merged.  */
static bool
check_regions (struct job *job)
{
  struct regions *regions = &job->regions;
  return regions->count < 2
         || (solve_regions (job)
             && (regions->count < 2 || check_skipped_runs (regions)));
}

/* Give JOB regions such that a shortest script keeps the runs between them, or
   leave it with none.  Return false if that fails.  */
static bool
choose_regions (struct job *job)
{
  struct regions *regions = &job->regions;
  if (!find_regions (regions) || !check_regions (job))
    return false;
  if (regions->count >= 2)
    merge_regions (regions);
  return true;
}

/* Like solve_window, for the regions of JOB.  */
static enum engine_status
compare_by_regions (struct job *job, struct comparison *comparison,
                    struct margins *room)
{
  struct regions *regions = &job->regions;
  if (!solve_regions (job))
    return job->status;
  *room = regions->at[regions->count - 1].room;
  return join_regions (regions, comparison);
}

/* Return the common lines that a change needs on either side, for OPTIONS.  */
static int64_t
context_for (const struct engine_options *options)
{
  return options->context < MAX_LINES ? max_int64 (options->context, 1)
                                      : INT64_MAX / 2;
}

static enum engine_status
compare_window (const struct window *window, int64_t margin,
                const struct engine_options *options,
                struct comparison *comparison, struct margins *room)
{
  struct thread_pool pool;
  init_pool (&pool, options->jobs);
  struct job job = { options,
                     { options->kernels, options->keying, &pool, window,
                       margin, context_for (options) },
                     ENGINE_NO_MEMORY };
  *comparison = (struct comparison){ 0 };
  const bool ok = options->algorithm != SHORTEST || options->mark
                  || choose_regions (&job);
  const enum engine_status status
      = !ok ? job.status
        : job.regions.count > 0
            ? compare_by_regions (&job, comparison, room)
            : solve_window (window, options, &pool, comparison, room);
  assert (status != ENGINE_OK || is_well_formed (comparison));
  free_regions (&job.regions);
  stop_pool (&pool);
  return status;
}

enum engine_status
compare_texts (const struct text texts[SIDES],
               const struct engine_options *options,
               struct comparison *comparison)
{
  const int64_t needed = context_for (options) + PLACEMENT_SIGHT;
  struct margins margins = { needed + SLIDE_REACH, needed + SLIDE_REACH };
  struct window window = find_window (options->kernels, texts, margins);
  window.reserved.after = window.cut_short ? context_for (options) : 0;
  struct margins room = { 0, 0 };
  const enum engine_status status
      = compare_window (&window, needed, options, comparison, &room);
  if (status != ENGINE_OK || !window.cut_short || room.after >= needed)
    return status;

  /* A block slid down through the margin, and may go further.  */
  free_comparison (comparison);
  margins.after = INT64_MAX;
  window = find_window (options->kernels, texts, margins);
  return compare_window (&window, needed, options, comparison, &room);
}

enum engine_status
compare_items (const struct text arrays[SIDES], const struct item_type *type,
               const struct engine_options *options,
               struct comparison *comparison)
{
  *comparison = (struct comparison){ 0 };
  struct sequence sides[SIDES];
  struct range cores[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (arrays[side].size > MAX_LINES)
        return ENGINE_TOO_MANY_LINES;
      const line_index count = (line_index) arrays[side].size;
      sides[side]
          = (struct sequence){ .lines = { arrays[side].bytes, NULL, count },
                               .type = type };
      cores[side] = (struct range){ 0, count };
      comparison->lines[side].count = count;
    }
  struct margins room;
  struct thread_pool pool;
  init_pool (&pool, options->jobs);
  const enum engine_status status
      = find_changes (sides, cores, (struct margins){ 0, 0 }, options, &pool,
                      comparison, &room);
  stop_pool (&pool);
  return status;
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
