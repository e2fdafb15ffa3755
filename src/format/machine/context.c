/* The context format: each hunk shows its old lines, then its new ones.  */

#include <config.h>

#include "format/common/hunks.h"
#include "format/common/lines.h"

static bool
changes_side (const struct hunk *hunk, enum side side)
{
  for (const struct change *change = hunk->first; change < hunk->end; change++)
    if (range_length (change->lines[side]) > 0)
      return true;
  return false;
}

static void
put_common_lines (const struct printout *printout, enum side side,
                  struct range range)
{
  /* GNU diff colors a whole side; that would drown any emphasis.  */
  const bool stands_back
      = printout->settings->highlight || printout->settings->color_moved;
  put_marked_lines (
      printout,
      (struct marked_lines){ side, range, ' ',
                             .color = stands_back ? COLOR_NONE
                                                  : COLOR_CHANGED + side });
}

static void
put_side (const struct printout *printout, const struct hunk *hunk,
          enum side side)
{
  start_color (canvas_of (printout), COLOR_LINE_NUMBERS);
  put_string (printout->out, side == OLD ? "*** " : "--- ");
  put_line_range (printout, side, hunk->lines[side], ',');
  put_string (printout->out, side == OLD ? " ****" : " ----");
  end_color (canvas_of (printout), COLOR_LINE_NUMBERS);
  put_char (printout->out, '\n');
  if (!changes_side (hunk, side))
    return;

  line_index at = hunk->lines[side].start;
  for (const struct change *change = hunk->first; change < hunk->end; change++)
    {
      const struct range range = change->lines[side];
      const char *mark = command_letter (change) == 'c' ? "!"
                         : side == OLD                  ? "-"
                                                        : "+";
      put_common_lines (printout, side, (struct range){ at, range.start });
      put_marked_lines (printout, (struct marked_lines){ .side = side,
                                                         .range = range,
                                                         .mark = *mark });
      at = range.end;
    }
  put_common_lines (printout, side,
                    (struct range){ at, hunk->lines[side].end });
}

static void
put_hunk (const struct printout *printout, struct slice *slice)
{
  put_string (printout->out, "***************");
  put_heading (printout, slice);
  put_side (printout, &slice->hunk, OLD);
  put_side (printout, &slice->hunk, NEW);
}

static void
print_context (struct printout *printout)
{
  put_file_headers (printout, "*** ", "--- ");
  print_hunks (printout, put_hunk);
}

const struct format context_format = {
  .print_changes = print_context,
  .has_context = true,
  .has_headings = true,
  .is_gnus = true,
  .takes_emphasis = true,
};
