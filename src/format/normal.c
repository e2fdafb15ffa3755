/* The normal format: "2c2", then the lines after "<" and ">".  */

#include <config.h>

#include "format/pen.h"

static void
print_normal (struct view *view)
{
  for (struct hunk hunk = { 0 }; next_hunk (view->comparison, 0, &hunk);)
    {
      const char letter = command_letter (hunk.first);
      start_color (view, COLOR_LINE_NUMBERS);
      put_line_range (view, OLD, hunk.lines[OLD], ',');
      put_char (view->out, letter);
      put_line_range (view, NEW, hunk.lines[NEW], ',');
      end_color (view, COLOR_LINE_NUMBERS);
      put_char (view->out, '\n');

      put_marked_lines (view, (struct marked_lines){ .side = OLD,
                                                     .range = hunk.lines[OLD],
                                                     .mark = '<' });
      if (letter == 'c')
        put_string (view->out, "---\n");
      put_marked_lines (view, (struct marked_lines){ .side = NEW,
                                                     .range = hunk.lines[NEW],
                                                     .mark = '>' });
    }
}

const struct format normal_format = {
  .print_changes = print_normal,
  .is_gnus = true,
  .takes_emphasis = true,
  .ignores_locale = true,
};
