#include <config.h>

#include "format/common/view.h"

#include <stdlib.h>

#include "xalloc.h"

struct view
view_of (const struct format_settings *settings, const struct result *result,
         struct report *report)
{
  return (struct view){
    .settings = settings,
    .result = result,
    .report = report,
    .out = report->out,
    .pair = result->pair,
    .comparison = &result->comparison,
    .is_empty = { result->contents.texts[OLD].size == 0,
                  result->contents.texts[NEW].size == 0 },
    .keeps_bytes = !settings->display.show_controls && !settings->expand_tabs,
    .is_plain = !(settings->colored || settings->display.show_controls
                  || settings->expand_tabs || settings->initial_tab
                  || settings->suppress_blank_empty)
                && takes_path (COPY_LINES, 1),
  };
}

void
decorate_view (struct view *view)
{
  const struct format_settings *settings = view->settings;
  if (settings->aligns)
    view->alignment = align_changes (settings->words, view->comparison,
                                     view->report->jobs);
  if (!settings->color_moved || !view->result->has_comparison)
    return;
  for (enum side side = OLD; side < SIDES; side++)
    view->moved[side]
        = xcalloc (view->comparison->lines[side].count + 1, sizeof (bool));
  if (!find_moves (view->comparison, settings->moved_min_letters, view->moved))
    xalloc_die ();
}

void
free_view (struct view *view)
{
  free_alignment (&view->alignment);
  free (view->moved[OLD]);
  free (view->moved[NEW]);
}
