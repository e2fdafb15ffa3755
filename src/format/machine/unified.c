/* The unified format: old and new lines in one list, with their context.  */

#include <config.h>

#include "format/common/hunks.h"
#include "format/common/lines.h"

static void
put_slice (const struct view *view, struct slice *slice)
{
  if (slice->starts_hunk)
    put_unified_heading (view, slice);
  for (struct edit edit; next_edit_in (view, slice, &edit);)
    {
      const enum side side = side_of (edit.kind);
      const char mark = unified_mark (edit.kind);
      if (view->is_plain)
        put_prefixed_lines (view->out, (struct prefix){ { mark } },
                            &view->comparison->lines[side], edit.lines[side]);
      else
        put_marked_lines (view,
                          (struct marked_lines){ side, edit.lines[side], mark,
                                                 .is_tight = true });
    }
}

void
print_unified_hunks (const struct view *view)
{
  print_slices (view, put_slice);
}

static void
print_unified (struct view *view)
{
  put_file_headers (view, "--- ", "+++ ");
  print_unified_hunks (view);
}

const struct format unified_format = {
  .print_changes = print_unified,
  .has_context = true,
  .has_headings = true,
  .is_gnus = true,
  .takes_emphasis = true,
  .ignores_locale = true,
};
