#include <config.h>

#include "match/match.h"

#include "match/ignorable.h"
#include "match/keys.h"
#include "match/order.h"
#include "match/tolerant.h"

static void
report_failure (struct messages *messages, struct pair *pair,
                enum engine_status status)
{
  static const char *const causes[] = {
    [ENGINE_NO_MEMORY] = "memory exhausted",
    [ENGINE_TOO_MANY_LINES] = "too many lines: the limit is 1000000000",
    [ENGINE_UNSTABLE_TEXT] = "a file changed while it was being read",
  };
  remark (messages, "%s and %s: %s", pair->files[OLD].name,
          pair->files[NEW].name, causes[status]);
  pair->verdict = VERDICT_TROUBLE;
}

struct keying
keying_for (const struct match_settings *settings)
{
  return (struct keying){ needs_keys (settings) ? make_keys : NULL, settings };
}

static enum engine_status
run_engine (const struct match_settings *settings, int jobs,
            struct result *result)
{
  struct engine_options engine = settings->engine;
  engine.jobs = jobs;
  engine.keying = keying_for (settings);
  engine.mark = settings->has_tolerance ? mark_tolerantly : NULL;
  return settings->ignore_order
             ? compare_unordered (settings, result->contents.texts, jobs,
                                  &result->comparison, &result->reordering)
             : compare_texts (result->contents.texts, &engine,
                              &result->comparison);
}

void
compare_lines (const struct match_settings *settings, struct inputs *inputs,
               int jobs, struct result *result, struct messages *messages)
{
  enum engine_status status = run_engine (settings, jobs, result);
  if (status == ENGINE_NO_MEMORY && spill_inputs (inputs))
    {
      free_result (result);
      *result = (struct result){ result->pair, result->contents };
      status = run_engine (settings, jobs, result);
    }
  result->has_comparison = status == ENGINE_OK;
  if (status != ENGINE_OK && may_have_changed (inputs))
    {
      inputs->is_in_doubt = true;
      result->pair->verdict = VERDICT_TROUBLE;
    }
  else if (status != ENGINE_OK)
    report_failure (messages, result->pair, status);
  else if (mark_ignorable (settings, &result->comparison))
    result->pair->verdict = VERDICT_DIFFERENT;
  else
    result->pair->verdict = VERDICT_SAME;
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
  free (result->reordering.text);
  free (result->reordering.origins);
}
