/* The unified format: the library's printer, with the command's trimmings.  */

#include <config.h>

#include "format/pen.h"

static void
put_styled_heading (void *view, const struct hunk *hunk)
{
  put_unified_heading (view, hunk);
}

static void
put_styled_lines (void *view, const struct edit *edit, char mark)
{
  const enum side side = side_of (edit->kind);
  put_marked_lines (view, (struct marked_lines){ side, edit->lines[side], mark,
                                                 .is_tight = true });
}

static void
print_unified (struct view *view)
{
  const struct unified_style style
      = { view, put_styled_heading, put_styled_lines };
  const bool is_plain = view->is_plain && view->settings->headings.count == 0;
  put_file_headers (view, "--- ", "+++ ");
  for (struct hunk hunk = { 0 };
       next_hunk (view->comparison, view->settings->context, &hunk);)
    put_unified_hunk (view->out, view->comparison, &hunk,
                      is_plain ? NULL : &style);
}

const struct format unified_format = {
  .print_changes = print_unified,
  .has_context = true,
  .is_gnus = true,
  .takes_emphasis = true,
  .ignores_locale = true,
};
