#include <config.h>

#include "compare.h"

#include <assert.h>

#include "edits/placement.h"
#include "edits/slide.h"
#include "folds/join.h"
#include "folds/survey.h"
#include "folds/witness.h"
#include "search/myers.h"
#include "search/search.h"
#include "solve.h"
#include "text/intern.h"

enum
{
  /* Small panes are shared among the threads, so many at a time.  A large one
     gets all threads to itself.  */
  PANES_PER_TASK = 16,

  /* In periodic text a block can slide through fold after fold.  */
  MAX_WIDENINGS = 3,

  /* Counting fewer ids takes longer than Myers's search does at worst.  */
  COUNTED_MIN_IDS = 100
};

struct job
{
  const struct engine_options *options;
  struct panes panes;
  _Atomic enum engine_status status;
};

static bool
solve_pane (struct job *job, size_t index, bool if_large)
{
  struct pane *pane = &job->panes.at[index];
  const struct window window = window_of (&job->panes, index);
  const size_t size = window.texts[OLD].size + window.texts[NEW].size;
  if (pane->is_compared || takes_path (THREADS_FOR_REGION, size) != if_large)
    return true;
  const enum engine_status status
      = solve_window (&window, job->options, if_large ? job->panes.crew : NULL,
                      &pane->comparison, &pane->room);
  if (status == ENGINE_OK)
    crop_pane (pane, (line_index) job->options->context);
  else
    job->status = status;
  return status == ENGINE_OK;
}

static bool
solve_small_panes (void *context, size_t task)
{
  struct job *job = context;
  const size_t end = min_size ((task + 1) * PANES_PER_TASK, job->panes.count);
  bool ok = true;
  for (size_t i = task * PANES_PER_TASK; ok && i < end; i++)
    ok = solve_pane (job, i, false);
  return ok;
}

/* Compare the panes of JOB that are not yet, until each has room enough.  */
static bool
solve_panes (struct job *job)
{
  struct panes *panes = &job->panes;
  for (int widenings = 0;; widenings++)
    {
      bool ok = run_tasks (
          panes->crew, (panes->count + PANES_PER_TASK - 1) / PANES_PER_TASK,
          solve_small_panes, job);
      for (size_t i = 0; ok && i < panes->count; i++)
        ok = solve_pane (job, i, true);
      if (!ok || !widen_panes (panes))
        return ok;
      for (size_t i = 1; i < panes->count; i++)
        panes->at[i].unfolds = widenings == MAX_WIDENINGS;
      unfold_panes (panes);
    }
}

/* Compare the panes of JOB, and again where a fold may hide a shorter script.
   The rest is as for solve_window.  */
static enum engine_status
compare_folded (struct job *job, struct comparison *comparison,
                struct margins *room)
{
  struct panes *panes = &job->panes;
  if (!solve_panes (job) || (panes->count > 1 && !doubt_folds (panes))
      || (unfold_panes (panes) && !solve_panes (job)))
    return job->status;
  *room = panes->at[panes->count - 1].room;
  return join_panes (panes, comparison);
}

static enum engine_status
compare_window (const struct window *window, int64_t margin,
                const struct engine_options *options,
                struct comparison *comparison, struct margins *room)
{
  struct crew crew;
  form_crew (&crew, options->jobs);
  struct job job
      = { options,
          { options->kernels, options->keying, &crew, window, margin },
          ENGINE_NO_MEMORY };
  *comparison = (struct comparison){ 0 };
  enum engine_status status = ENGINE_NO_MEMORY;
  if (options->algorithm != SHORTEST || options->mark
      || find_panes (&job.panes))
    status = job.panes.count > 0
                 ? compare_folded (&job, comparison, room)
                 : solve_window (window, options, &crew, comparison, room);
  assert (status != ENGINE_OK || is_well_formed (comparison));
  free_panes (&job.panes);
  dismiss_crew (&crew);
  return status;
}

enum engine_status
compare_texts (const struct text texts[SIDES],
               const struct engine_options *options,
               struct comparison *comparison)
{
  const int64_t context
      = options->context < MAX_LINES ? options->context : INT64_MAX / 2;
  const int64_t needed = context + PLACEMENT_SIGHT;
  struct margins margins = { needed + SLIDE_REACH, needed + SLIDE_REACH };
  struct window window = find_window (options->kernels, texts, margins);
  struct margins room = { 0, 0 };
  const enum engine_status status
      = compare_window (&window, needed, options, comparison, &room);
  if (status != ENGINE_OK || !window.cut_short || room.after >= needed)
    return status;

  /* A block slid down through the margin, and may want to go further.  */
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
  struct crew crew;
  form_crew (&crew, options->jobs);
  const enum engine_status status
      = find_changes (sides, cores, options, &crew, comparison, &room);
  dismiss_crew (&crew);
  return status;
}

bool
identify_lines (const struct lines lines[SIDES], line_id *const ids[SIDES],
                const struct engine_options *options, struct crew *crew)
{
  const struct sequence sides[SIDES] = { { lines[OLD] }, { lines[NEW] } };
  return intern_lines (options->kernels, sides, ids, crew);
}

static struct search
search_with (const struct match_test *test,
             const struct engine_options *options)
{
  return (struct search){ options->kernels, NULL, options->effort == HASTY,
                          test };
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
                    options->effort == EXHAUSTIVE
                        ? UNLIMITED_WORK
                        : default_budget (&search, box));
}

enum outcome
try_comparing_by_test (struct box box, const struct match_test *test,
                       const struct engine_options *options, int64_t limit)
{
  const struct search search = search_with (test, options);
  return solve_by_myers (&search, box, limit);
}

bool
compare_ids (struct box box, const struct engine_options *options)
{
  return compare_by_test (box, NULL, options);
}
