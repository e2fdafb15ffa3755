/* --numstat, in git's layout.  */

#include <config.h>

#include "format/common/summary.h"

static void
put_numbers (const struct view *view, const struct stat_row *row)
{
  for (; row; row = row->next)
    {
      for (enum side side = OLD; side < SIDES; side++)
        {
          if (row->is_binary)
            put_char (view->out, '-');
          else
            put_number (view->out, row->counts[opposite (side)]);
          put_char (view->out, '\t');
        }
      put_text (view->out, sink_contents (&row->name));
      put_char (view->out, view->settings->ends_names_with_nul ? '\0' : '\n');
    }
}

/* These rows need not wait for the others.  */
static void
print_numbers (struct view *view)
{
  count_pair (view);
  if (!view->report->row)
    return;
  put_numbers (view, view->report->row);
  free_row (view->report->row);
  view->report->row = NULL;
}

const struct format numstat_format
    = { SUMMARY (print_numbers, put_numbers), .takes_nul = true };
