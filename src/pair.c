#include <config.h>

#include "pair.h"

#include <assert.h>

#include "format/common/summary.h"
#include "output/digest.h"
#include "output/pager.h"
#include "output/paginate.h"
#include "process/heap.h"
#include "support/allocate.h"
#include "tree/verdict.h"
#include "xalloc.h"

/* Return FOUND_EQUAL if INPUTS have the same bytes, and else UNLIKE.  */
static enum finding
compare_bytes (struct inputs *inputs, enum finding unlike)
{
  return inputs_differ (inputs->sides) ? unlike : FOUND_EQUAL;
}

/* The size of a stream is known only once it has been read.  */
static void
expect_sizes (const struct pair *pair, off_t old, off_t new)
{
  if (!pair->in_tree)
    prepare_heap ((int64_t) old + new);
}

static enum finding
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
    return compare_lines (&settings->match, inputs, report->jobs, result,
                          &report->messages);
  if (result->contents.kind == BINARY)
    return compare_bytes (inputs, FOUND_DIFFERENT_BINARIES);
  return result->contents.kind == IDENTICAL ? FOUND_EQUAL : FOUND_FAILURE;
}

/* Compare the files of RESULT, reading no more of their INPUTS than that
   takes, and return what is found.  */
static enum finding
compare_files (const struct settings *settings, struct inputs *inputs,
               struct result *result, struct report *report)
{
  if (is_same_unread (&settings->tree, result->pair))
    return FOUND_EQUAL;
  if (settings->tree.trusts_sizes)
    return is_one_file (result->pair)
               ? FOUND_EQUAL
               : compare_bytes (inputs, FOUND_DIFFERENT);
  return compare_contents (settings, inputs, result, report);
}

struct result_printing
{
  const struct format_settings *settings;
  const struct result *result;
  struct report *report;
};

static void
print_to (void *context, struct sink *sink)
{
  const struct result_printing *printing = context;
  struct sink *const out = printing->report->out;
  printing->report->out = sink;
  print_changes (printing->settings, printing->result, printing->report);
  printing->report->out = out;
}

/* Write the changes of RESULT to REPORT, and return a hash of what that says.
   A summary says later how many lines have changed.  */
static uint64_t
print_with_digest (const struct format_settings *settings,
                   const struct result *result, struct report *report)
{
  return write_with_digest (
             report->out, print_to,
             &(struct result_printing){ settings, result, report })
         + (uint64_t) count_changed (&result->comparison, OLD)
               * GOLDEN_MULTIPLIER
         + (uint64_t) count_changed (&result->comparison, NEW);
}

/* Return true if the contents of FIRST, as they are now, give output with the
   same DIGEST again.  */
static bool
is_repeatable (const struct settings *settings, struct inputs *inputs,
               const struct result *first, int jobs, uint64_t digest)
{
  struct result result = { first->pair, first->contents };
  struct report report = { jobs, .messages = { memory_sink (0) } };
  const bool is_same
      = (!first->has_comparison
         || compare_lines (&settings->match, inputs, jobs, &result,
                           &report.messages)
                == first->pair->finding)
        && print_with_digest (&settings->format, &result, &report) == digest;
  free_result (&result);
  release (report.messages.text.start);
  if (report.row)
    free_row (report.row);
  return is_same;
}

/* Write the changes of RESULT to REPORT.  A mapped file can change meanwhile,
   and its status does not tell a log that has grown from a file that was
   replaced by a longer one.  So if it may have changed, it is compared once
   more, and the output stands only if it would be the same.  */
static void
print_and_confirm (const struct settings *settings, struct inputs *inputs,
                   const struct result *result, struct report *report)
{
  if (!are_live (inputs))
    {
      print_changes (&settings->format, result, report);
      return;
    }
  const uint64_t digest
      = print_with_digest (&settings->format, result, report);
  if (may_have_changed (inputs)
      && !is_repeatable (settings, inputs, result, report->jobs, digest))
    inputs->is_in_doubt = true;
}

/* The files of RESULT were found equal, and nothing is printed.  If one may
   have changed meanwhile, compare them once more.  */
static void
confirm_equality (const struct settings *settings, struct inputs *inputs,
                  const struct result *result, int jobs)
{
  if (!are_live (inputs) || !may_have_changed (inputs))
    return;
  if (!result->has_comparison)
    {
      inputs->is_in_doubt |= !still_have_same_bytes (inputs);
      return;
    }
  struct result again = { result->pair, result->contents };
  struct messages messages = { memory_sink (0) };
  if (compare_lines (&settings->match, inputs, jobs, &again, &messages)
      != FOUND_EQUAL)
    inputs->is_in_doubt = true;
  free_result (&again);
  release (messages.text.start);
}

/* Send what is written from now on through pr, under a title for PAIR.  */
static void
start_pages (const struct format_settings *settings, const struct pair *pair)
{
  struct sink title = memory_sink (0);
  put_command (&title, settings, pair);
  put_char (&title, '\0');
  if (title.failed)
    xalloc_die ();
  start_pr (title.start);
  release (title.start);
}

void
process_pair (const struct settings *settings, struct pair *pair,
              struct report *report)
{
  struct inputs inputs;
  compare_times (&settings->tree, pair);
  open_inputs (&settings->input, &inputs, pair);
  compare_modes (&settings->tree, pair);
  struct result result = { .pair = pair };
  if (needs_reading (pair))
    pair->finding = compare_files (settings, &inputs, &result, report);
  if (pair->verdict == VERDICT_PENDING)
    decide_verdict (&settings->tree, pair);
  assert (pair->verdict != VERDICT_PENDING);
  if (pair->verdict == VERDICT_DIFFERENT)
    foresee_status (STATUS_DIFFERENT);
  if (has_changes_to_print (&settings->format, &result))
    {
      if (settings->paginate)
        start_pages (&settings->format, pair);
      print_and_confirm (settings, &inputs, &result, report);
      if (settings->paginate)
        finish_pr ();
    }
  else if (pair->verdict == VERDICT_SAME)
    confirm_equality (settings, &inputs, &result, report->jobs);
  close_inputs (&inputs);
  if (pair_has_error (pair))
    decide_verdict (&settings->tree, pair);
  if (settings->paginate)
    report->out = after_pages ();
  print_verdict (&settings->format, &result, report);
  free_result (&result);
}
