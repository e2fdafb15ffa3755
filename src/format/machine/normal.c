/* The normal format: "2c2", then the lines after "<" and ">".  */

#include <config.h>

#include "format/common/hunks.h"
#include "format/common/lines.h"

static void
put_command_line (const struct printout *printout, const struct change *change)
{
  start_color (canvas_of (printout), COLOR_LINE_NUMBERS);
  put_line_range (printout, OLD, change->lines[OLD], ',');
  put_char (printout->out, command_letter (change));
  put_line_range (printout, NEW, change->lines[NEW], ',');
  end_color (canvas_of (printout), COLOR_LINE_NUMBERS);
  put_char (printout->out, '\n');
}

/* Without context, a hunk is one change.  */
static void
put_slice (const struct printout *printout, struct slice *slice)
{
  const struct change *change = slice->hunk.first;
  prefetch_after (printout->comparison, change);
  if (slice->starts_hunk)
    put_command_line (printout, change);
  for (struct edit edit; next_edit_in (printout, slice, &edit);)
    {
      const enum side side = side_of (edit.kind);
      if (side == NEW && command_letter (change) == 'c'
          && edit.lines[NEW].start == change->lines[NEW].start)
        put_string (printout->out, "---\n");
      put_marked_lines (
          printout,
          (struct marked_lines){ side, edit.lines[side], .mark = "<>"[side] });
    }
}

static void
print_normal (struct printout *printout)
{
  print_slices (printout, put_slice);
}

const struct format normal_format = {
  .print_changes = print_normal,
  .is_gnus = true,
  .takes_emphasis = true,
  .ignores_locale = true,
};
