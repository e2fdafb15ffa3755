#include <config.h>

#include "match/match.h"

#include <assert.h>

#include "match/ignorable.h"
#include "match/keys.h"
#include "match/order.h"
#include "match/priority.h"
#include "process/memory.h"
#include "process/temporary.h"
#include "support/allocate.h"

static void
report_failure (struct messages *messages, const struct pair *pair,
                enum engine_status status)
{
  static const char *const causes[] = {
    [ENGINE_NO_MEMORY] = "memory exhausted",
    [ENGINE_TOO_MANY_LINES] = "too many lines: the limit is 1000000000",
    [ENGINE_MISCOUNTED]
    = "the lines were miscounted; this is a fault in mydiff",
  };
  const char *old = pair->files[OLD].name, *new = pair->files[NEW].name;
  if (status == ENGINE_NO_MEMORY && spill_error ())
    remark (messages, "%s and %s: %s, and no more can be kept in %s: %s", old,
            new, causes[status], temporary_folder (),
            strerror (spill_error ()));
  else
    remark (messages, "%s and %s: %s", old, new, causes[status]);
}

/* Give RESULT a comparison under ENGINE, and mark its ignorable changes.
   Set *DIFFERS to whether other changes remain.  */
static enum engine_status
run_engine (const struct match_settings *settings,
            struct engine_options engine, struct result *result, bool *differs)
{
  const struct text *texts = result->contents.texts;
  const enum engine_status status
      = settings->ignore_order
            ? compare_unordered (settings, texts, &engine, &result->comparison,
                                 &result->reordering)
            : compare_texts (texts, &engine, &result->comparison);
  *differs
      = status == ENGINE_OK && mark_ignorable (settings, &result->comparison);
  return status;
}

/* Compare the texts of RESULT again as priority.h says, and take that script if
   it changes fewer lines that matter.  Set *DIFFERS as run_engine does.  */
static enum engine_status
try_priority (const struct match_settings *settings,
              struct engine_options engine, struct result *result,
              bool *differs)
{
  engine.keying.make_keys = make_tagged_keys;
  engine.mark = mark_by_priority;
  struct result rival = { result->pair, result->contents };
  const enum engine_status status
      = run_engine (settings, engine, &rival, differs);
  const bool is_better
      = status == ENGINE_OK
        && count_mattering (settings, &rival.comparison)
               < count_mattering (settings, &result->comparison);
  free_result (is_better ? result : &rival);
  if (is_better)
    *result = rival;
  return status;
}

/* Give RESULT its comparison, and set *DIFFERS as run_engine does.  With a
   horizon, the user has asked for GNU diff's script.  */
static enum engine_status
find_script (const struct match_settings *settings, int jobs,
             struct result *result, bool *differs)
{
  struct engine_options engine = settings->engine;
  engine.jobs = jobs;
  engine.keying = keying_for (settings);
  engine.mark = settings->has_tolerance ? mark_by_nearness : NULL;
  const enum engine_status status
      = run_engine (settings, engine, result, differs);
  return *differs && ignores_changes (settings) && !engine.has_horizon
                 && may_change_too_much (settings, &result->comparison)
             ? try_priority (settings, engine, result, differs)
             : status;
}

enum finding
compare_lines (const struct match_settings *settings, struct inputs *inputs,
               int jobs, struct result *result, struct messages *messages)
{
  assert (result->contents.kind == TEXT);
  bool differs;
  const enum engine_status status
      = find_script (settings, jobs, result, &differs);
  result->has_comparison = status == ENGINE_OK;
  if (status == ENGINE_OK)
    return differs ? FOUND_DIFFERENT : FOUND_EQUAL;
  if (may_have_changed (inputs))
    inputs->is_in_doubt = true;
  else
    report_failure (messages, result->pair, status);
  return FOUND_FAILURE;
}

bool
ignores_anything (const struct match_settings *settings)
{
  return needs_keys (settings) || ignores_changes (settings)
         || settings->has_tolerance || settings->ignore_order;
}

void
free_result (struct result *result)
{
  free_comparison (&result->comparison);
  release (result->reordering.text);
  release (result->reordering.origins);
}
