/* --numstat, in git's layout.  */

#include <config.h>

#include "format/common/summary.h"

static void
put_numbers (const struct printout *printout, const struct stat_row *row)
{
  for (; row; row = row->next)
    {
      for (enum side side = OLD; side < SIDES; side++)
        {
          if (row->is_binary)
            put_char (printout->out, '-');
          else
            put_number (printout->out, row->counts[opposite (side)]);
          put_char (printout->out, '\t');
        }
      put_text (printout->out, sink_contents (&row->name));
      put_char (printout->out,
                printout->settings->ends_names_with_nul ? '\0' : '\n');
    }
}

/* These rows need not wait for the others.  */
static void
print_numbers (struct printout *printout)
{
  count_pair (printout);
  if (!printout->report->row)
    return;
  put_numbers (printout, printout->report->row);
  free_row (printout->report->row);
  printout->report->row = NULL;
}

const struct format numstat_format
    = { SUMMARY (print_numbers, put_numbers), .takes_nul = true };
