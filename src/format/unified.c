/* The unified format: the library's printer, with the command's trimmings.  */

#include <config.h>

#include "format/hunks.h"
#include "format/pen.h"

static void
put_hunk (const struct view *view, const struct headed_hunk *hunk)
{
  put_unified_heading (view, hunk);
  struct edit_cursor cursor = edits_of (&hunk->hunk);
  for (struct edit edit; next_edit (&cursor, &edit);)
    {
      const enum side side = side_of (edit.kind);
      put_marked_lines (view, (struct marked_lines){ side, edit.lines[side],
                                                     unified_mark (edit.kind),
                                                     .is_tight = true });
    }
}

static void
print_unified (struct view *view)
{
  put_file_headers (view, "--- ", "+++ ");
  if (view->is_plain && view->settings->headings.count == 0)
    put_unified_hunks (view->out, view->comparison, view->settings->context);
  else
    print_hunks (view, put_hunk);
}

const struct format unified_format = {
  .print_changes = print_unified,
  .has_context = true,
  .has_headings = true,
  .is_gnus = true,
  .takes_emphasis = true,
  .ignores_locale = true,
};
