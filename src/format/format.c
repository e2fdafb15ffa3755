#include <config.h>

#include "format/format.h"

#include "format/common/line-writer.h"
#include "format/common/names.h"
#include "format/common/printout.h"
#include "format/common/summary.h"
#include "format/human/hints.h"
#include "format/human/number-hints.h"
#include "tree/verdict.h"

bool
shows_common_lines (const struct format_settings *settings)
{
  return settings->format->shows_common_lines
         && settings->format->shows_common_lines (settings);
}

/* A file on one side may have been read for a summary alone.  */
static bool
is_only_counted (const struct format_settings *settings,
                 const struct pair *pair)
{
  return (pair->only_in || pair->is_for_summary)
         && !settings->format->counts_lone_files;
}

bool
has_changes_to_print (const struct format_settings *settings,
                      const struct result *result)
{
  const enum verdict verdict = result->pair->verdict;
  if (settings->brief || settings->format->needs_no_lines
      || is_only_counted (settings, result->pair))
    return false;
  if (verdict == VERDICT_BINARY)
    return settings->format->needs_binaries;
  return result->has_comparison
         && (verdict == VERDICT_DIFFERENT || shows_common_lines (settings));
}

/* Programs that read this line expect "diff", whatever we are called.  */
void
put_command (struct sink *sink, const struct format_settings *settings,
             const struct pair *pair)
{
  put_string (sink, "diff");
  put_displayed (sink, settings->display, string_text (settings->echo));
  for (enum side side = OLD; side < SIDES; side++)
    {
      put_char (sink, ' ');
      put_gnu_name (sink, settings->display, label_of (settings, pair, side));
    }
}

void
print_changes (const struct format_settings *settings,
               const struct result *result, struct report *report)
{
  struct printout printout = printout_of (settings, result, report);
  decorate_printout (&printout);
  if (!settings->format->names_pairs)
    say_modes (&printout);
  if (printout.pair->is_one_of_many && !settings->omits_command)
    {
      start_color (canvas_of (&printout),
                   settings->styles_remarks ? COLOR_HEADER : COLOR_NONE);
      put_command (printout.out, settings, printout.pair);
      end_color (canvas_of (&printout),
                 settings->styles_remarks ? COLOR_HEADER : COLOR_NONE);
      put_char (printout.out, '\n');
    }
  settings->format->print_changes (&printout);
  if (settings->explains_changes)
    hint_at_invisible_changes (&report->messages, printout.pair,
                               printout.comparison);
  if (settings->explains_changes && settings->has_tolerance)
    hint_at_numbers (&printout);
  free_printout (&printout);
}

static void
report_trouble (const struct printout *printout)
{
  const struct pair *pair = printout->pair;
  struct messages *messages = &printout->report->messages;
  if (pair->note)
    remark (messages, "%s", pair->note);
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct file *file = &pair->files[side];
      if (file->spill_folder)
        remark (messages,
                "%s: too large for memory, and cannot be kept in %s: %s",
                file->name, file->spill_folder, strerror (file->error));
      else if (file->error)
        complain (messages, file->name,
                  pair->trouble ? pair->trouble : strerror (file->error));

      /* The format could not say that the newline is missing.  */
      if (printout->result->contents.was_completed[side])
        complain (messages, label_of (printout->settings, pair, side),
                  "No newline at end of file");
    }
}

/* Return true if the output names PAIR for being on one side, even though -N
   finds nothing in it that differs.  */
static bool
lists_as_one_sided (const struct format_settings *settings,
                    const struct pair *pair)
{
  const bool is_counted
      = pair->verdict == VERDICT_SAME
        && (settings->format->counts_lone_files || settings->summary);
  return is_one_sided (pair)
         && (is_counted || settings->format->lists_every_pair
             || is_lone_empty_file (settings, pair));
}

static enum status
status_for (const struct format_settings *settings, const struct pair *pair)
{
  const enum verdict verdict = pair->verdict;
  if (verdict == VERDICT_SAME || verdict == VERDICT_DIRECTORIES
      || verdict == VERDICT_ENTERED)
    return differs_outwardly (pair) || lists_as_one_sided (settings, pair)
               ? STATUS_DIFFERENT
               : STATUS_SAME;
  return verdict == VERDICT_TROUBLE ? STATUS_TROUBLE : STATUS_DIFFERENT;
}

void
print_verdict (const struct format_settings *settings,
               const struct result *result, struct report *report)
{
  struct printout printout = printout_of (settings, result, report);
  struct pair pair = *result->pair;
  report_trouble (&printout);
  raise_status (&report->messages.status, status_for (settings, &pair));
  if (pair.verdict == VERDICT_BINARY && !settings->brief
      && !settings->format->follows_git)
    hint_at_encodings (&report->messages, &pair, result->contents.encodings);
  if (settings->summary)
    keep_row (&printout);
  if (has_changes_to_print (settings, result) && pair.verdict != VERDICT_SAME)
    return;
  if (!has_changes_to_print (settings, result)
      && !settings->format->names_pairs)
    say_modes (&printout);
  if (is_only_counted (settings, &pair) && pair.verdict != VERDICT_TROUBLE)
    {
      pair.finding = FOUND_LONE;
      decide_verdict (NULL, &pair);
    }
  printout.pair = &pair;
  (settings->format->print_verdict ? settings->format->print_verdict
                                   : say_verdict) (&printout);
}
