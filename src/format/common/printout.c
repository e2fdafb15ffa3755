#include <config.h>

#include "format/common/printout.h"

#include <assert.h>

struct printout
printout_of (const struct format_settings *settings,
             const struct result *result, struct report *report)
{
  return (struct printout){
    .settings = settings,
    .report = report,
    .out = report->out,
    .pair = result->pair,
    .result = result,
    .comparison = &result->comparison,
    .is_plain = keeps_bytes (settings) && !settings->colored
                && !settings->initial_tab && !settings->suppress_blank_empty
                && takes_path (COPY_LINES, 1),
  };
}

/* A view marks the words of its documents itself, some hunks at a time.  */
void
decorate_printout (struct printout *printout)
{
  const struct format_settings *settings = printout->settings;
  const struct comparison *comparison = printout->comparison;
  if (!printout->result->has_comparison)
    return;
  assert (!wants_costly_checks () || is_well_formed (comparison));
  if (settings->aligns && !settings->format->view)
    printout->alignment = align_changes (
        settings->words, changes_of (comparison), printout->report->jobs);
  if (settings->display.show_controls)
    find_quiet_crs (comparison, &printout->flags);
  if (settings->color_moved)
    find_moved_lines (comparison, settings->moved_min_letters,
                      &printout->flags);
}

void
free_printout (struct printout *printout)
{
  free_alignment (&printout->alignment);
  free_line_flags (&printout->flags);
}
