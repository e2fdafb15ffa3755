/* The normal format: "2c2", then the lines after "<" and ">".  */

#include <config.h>

#include "format/common/hunks.h"
#include "format/common/lines.h"

static void
put_command_line (const struct view *view, const struct change *change)
{
  start_color (view, COLOR_LINE_NUMBERS);
  put_line_range (view, OLD, change->lines[OLD], ',');
  put_char (view->out, command_letter (change));
  put_line_range (view, NEW, change->lines[NEW], ',');
  end_color (view, COLOR_LINE_NUMBERS);
  put_char (view->out, '\n');
}

/* Without context, a hunk is one change.  */
static void
put_slice (const struct view *view, struct slice *slice)
{
  const struct change *change = slice->hunk.first;
  prefetch_after (view->comparison, change);
  if (slice->starts_hunk)
    put_command_line (view, change);
  for (struct edit edit; next_edit_in (view, slice, &edit);)
    {
      const enum side side = side_of (edit.kind);
      if (side == NEW && command_letter (change) == 'c'
          && edit.lines[NEW].start == change->lines[NEW].start)
        put_string (view->out, "---\n");
      put_marked_lines (view, (struct marked_lines){ side, edit.lines[side],
                                                     .mark = "<>"[side] });
    }
}

static void
print_normal (struct view *view)
{
  print_slices (view, put_slice);
}

const struct format normal_format = {
  .print_changes = print_normal,
  .is_gnus = true,
  .takes_emphasis = true,
  .ignores_locale = true,
};
