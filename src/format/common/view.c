#include <config.h>

#include "format/common/view.h"

#include "patch/syntax.h"

#include "process/arrays.h"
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

/* Add to *ENDS a bit for each way in which the LINES in RANGE end: 1 for LF,
   and 2 for CRLF.  */
static void
note_line_ends (const struct lines *lines, struct range range, int *ends)
{
  for (line_index line = max_index (range.start, 0);
       line < min_index (range.end, lines->count); line++)
    {
      const struct text text = line_text (lines, line);
      if (ends_in_newline (text))
        *ends |= text.size > 1 && end_of (text)[-2] == '\r' ? 2 : 1;
    }
}

/* Return true if all lines of CHANGE end in CRLF, and so do its neighbours if
   it only deletes or only inserts.  */
static bool
has_only_crlf (const struct comparison *comparison,
               const struct change *change)
{
  const bool is_one_sided = range_length (change->lines[OLD]) == 0
                            || range_length (change->lines[NEW]) == 0;
  int ends = 0;
  for (enum side side = OLD; side < SIDES && !(ends & 1); side++)
    {
      const struct range own = change->lines[side];
      const line_index reach = is_one_sided && range_length (own) > 0;
      note_line_ends (&comparison->lines[side],
                      (struct range){ own.start - reach, own.end + reach },
                      &ends);
    }
  return ends == 2;
}

/* A common line within a group may be shown as changed.  */
void
find_quiet_crs (struct view *view)
{
  const struct comparison *comparison = view->comparison;
  const bool *joins = view->alignment.joins_previous;
  for (size_t i = 0;
       view->settings->display.show_controls && i < comparison->change_count;
       i++)
    if (has_only_crlf (comparison, &comparison->changes[i]))
      for (enum side side = OLD; side < SIDES; side++)
        {
          struct range range = comparison->changes[i].lines[side];
          if (joins && joins[i])
            range.start = comparison->changes[i - 1].lines[side].end;
          if (!view->has_quiet_cr[side])
            view->has_quiet_cr[side] = new_zeroed_array (
                comparison->lines[side].count + 1, sizeof (bool));
          for (line_index line = range.start; line < range.end; line++)
            view->has_quiet_cr[side][line]
                = line_end (line_text (&comparison->lines[side], line)).size
                  == 2;
        }
}

void
decorate_view (struct view *view)
{
  const struct format_settings *settings = view->settings;
  if (settings->aligns)
    view->alignment = align_changes (settings->words, view->comparison,
                                     view->report->jobs);
  find_quiet_crs (view);
  if (!settings->color_moved || !view->result->has_comparison)
    return;
  for (enum side side = OLD; side < SIDES; side++)
    view->moved[side] = new_zeroed_array (
        view->comparison->lines[side].count + 1, sizeof (bool));
  if (!find_moves (view->comparison, settings->moved_min_letters, view->moved))
    xalloc_die ();
}

void
free_view (struct view *view)
{
  free_alignment (&view->alignment);
  for (enum side side = OLD; side < SIDES; side++)
    {
      release (view->moved[side]);
      release (view->has_quiet_cr[side]);
    }
}
