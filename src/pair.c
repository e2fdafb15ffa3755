#include <config.h>

#include "pair.h"

#include <stdlib.h>

#include "output/pager.h"
#include "output/paginate.h"
#include "process/heap.h"
#include "xalloc.h"

/* Return the verdict on INPUTS as bytes, which is UNLIKE if any differs.  */
static enum verdict
compare_bytes (struct inputs *inputs, enum verdict unlike)
{
  return inputs_differ (inputs->sides) ? unlike : VERDICT_SAME;
}

/* The size of a stream is known only once it has been read.  */
static void
expect_sizes (const struct pair *pair, off_t old, off_t new)
{
  if (!pair->in_tree)
    prepare_heap ((int64_t) old + new);
}

static void
compare_contents (const struct settings *settings, struct inputs *inputs,
                  struct result *result, struct report *report)
{
  const struct file *files = result->pair->files;
  expect_sizes (result->pair, credible_size (&files[OLD]),
                credible_size (&files[NEW]));
  result->contents = read_inputs (&settings->input, inputs, report->jobs,
                                  &report->messages);
  expect_sizes (result->pair, result->contents.sizes[OLD],
                result->contents.sizes[NEW]);
  if (result->contents.kind == TEXT)
    compare_lines (&settings->match, inputs, report->jobs, result,
                   &report->messages);
  else if (result->contents.kind == BINARY)
    result->pair->verdict = compare_bytes (inputs, VERDICT_BINARY);
  else
    result->pair->verdict
        = result->contents.kind == IDENTICAL ? VERDICT_SAME : VERDICT_TROUBLE;
}

/* Return the result for PAIR, reading no more of INPUTS than that takes.  */
static struct result
compare_pair (const struct settings *settings, struct pair *pair,
              struct inputs *inputs, struct report *report)
{
  struct result result = { .pair = pair };
  if (pair->verdict != VERDICT_PENDING)
    return result;
  if (is_same_unread (&settings->tree, pair))
    pair->verdict = VERDICT_SAME;
  else if (settings->tree.trusts_sizes)
    pair->verdict = is_one_file (pair)
                        ? VERDICT_SAME
                        : compare_bytes (inputs, VERDICT_DIFFERENT);
  else
    compare_contents (settings, inputs, &result, report);
  return result;
}

static void
print_in_pages (const struct format_settings *settings,
                const struct result *result, struct report *report)
{
  struct sink title = memory_sink (0);
  put_command (&title, settings, result->pair);
  put_char (&title, '\0');
  if (title.failed)
    xalloc_die ();
  start_pr (title.start);
  print_changes (settings, result, report);
  finish_pr ();
  free (title.start);
}

void
process_pair (const struct settings *settings, struct pair *pair,
              struct report *report)
{
  struct inputs inputs;
  compare_times (&settings->tree, pair);
  open_inputs (&settings->input, &inputs, pair);
  compare_modes (&settings->tree, pair);
  struct result result = compare_pair (settings, pair, &inputs, report);
  if (pair->verdict == VERDICT_DIFFERENT)
    foresee_status (STATUS_DIFFERENT);
  if (has_changes_to_print (&settings->format, &result))
    (settings->paginate ? print_in_pages : print_changes) (&settings->format,
                                                           &result, report);
  close_inputs (&inputs);
  if (settings->paginate)
    report->out = after_pages ();
  print_verdict (&settings->format, &result, report);
  free_result (&result);
}
