/* The normal format: "2c2", then the lines after "<" and ">".  */

#include <config.h>

#include "format/hunks.h"
#include "format/pen.h"

static void
put_change (const struct view *view, const struct change *change)
{
  const char letter = command_letter (change);
  start_color (view, COLOR_LINE_NUMBERS);
  put_line_range (view, OLD, change->lines[OLD], ',');
  put_char (view->out, letter);
  put_line_range (view, NEW, change->lines[NEW], ',');
  end_color (view, COLOR_LINE_NUMBERS);
  put_char (view->out, '\n');

  put_marked_lines (
      view, (struct marked_lines){ OLD, change->lines[OLD], .mark = '<' });
  if (letter == 'c')
    put_string (view->out, "---\n");
  put_marked_lines (
      view, (struct marked_lines){ NEW, change->lines[NEW], .mark = '>' });
}

/* Without context, a hunk is one change.  */
static void
put_hunk (const struct view *view, const struct headed_hunk *hunk)
{
  put_change (view, hunk->hunk.first);
}

static void
print_normal (struct view *view)
{
  print_hunks (view, put_hunk);
}

const struct format normal_format = {
  .print_changes = print_normal,
  .is_gnus = true,
  .takes_emphasis = true,
  .ignores_locale = true,
};
