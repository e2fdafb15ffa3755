#include <config.h>

#include "match/match.h"

#include <assert.h>

#include "match/ignorable.h"
#include "match/keys.h"
#include "match/order.h"
#include "process/memory.h"
#include "process/temporary.h"
#include "support/allocate.h"
#include "tolerance/tolerant.h"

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

struct keying
keying_for (const struct match_settings *settings)
{
  return (struct keying){ needs_keys (settings) ? make_keys : NULL, settings };
}

/* The engine's mark_function; CONTEXT is the settings.  */
static bool
mark_by_nearness (const void *context, const struct lines keys[SIDES],
                  bool *const changed[SIDES], struct thread_pool *pool)
{
  const struct nearness nearness = nearness_for (context);
  return mark_tolerantly (&nearness, keys, changed, pool);
}

static enum engine_status
run_engine (const struct match_settings *settings, int jobs,
            struct result *result)
{
  struct engine_options engine = settings->engine;
  engine.jobs = jobs;
  engine.keying = keying_for (settings);
  engine.mark = settings->has_tolerance ? mark_by_nearness : NULL;
  return settings->ignore_order
             ? compare_unordered (settings, result->contents.texts, jobs,
                                  &result->comparison, &result->reordering)
             : compare_texts (result->contents.texts, &engine,
                              &result->comparison);
}

enum finding
compare_lines (const struct match_settings *settings, struct inputs *inputs,
               int jobs, struct result *result, struct messages *messages)
{
  assert (result->contents.kind == TEXT);
  const enum engine_status status = run_engine (settings, jobs, result);
  result->has_comparison = status == ENGINE_OK;
  if (status == ENGINE_OK)
    return mark_ignorable (settings, &result->comparison) ? FOUND_DIFFERENT
                                                          : FOUND_EQUAL;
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
