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
put_common_lines (const struct view *view, enum side side, struct range range)
{
  /* GNU diff colors a whole side; that would drown any emphasis.  */
  const bool stands_back
      = view->settings->highlight || view->settings->color_moved;
  put_marked_lines (
      view, (struct marked_lines){
                side, range, ' ',
                .color = stands_back ? COLOR_NONE : COLOR_CHANGED + side });
}

static void
put_side (const struct view *view, const struct hunk *hunk, enum side side)
{
  start_color (view, COLOR_LINE_NUMBERS);
  put_string (view->out, side == OLD ? "*** " : "--- ");
  put_line_range (view, side, hunk->lines[side], ',');
  put_string (view->out, side == OLD ? " ****" : " ----");
  end_color (view, COLOR_LINE_NUMBERS);
  put_char (view->out, '\n');
  if (!changes_side (hunk, side))
    return;

  line_index at = hunk->lines[side].start;
  for (const struct change *change = hunk->first; change < hunk->end; change++)
    {
      const struct range range = change->lines[side];
      const char *mark = command_letter (change) == 'c' ? "!"
                         : side == OLD                  ? "-"
                                                        : "+";
      put_common_lines (view, side, (struct range){ at, range.start });
      put_marked_lines (view, (struct marked_lines){ .side = side,
                                                     .range = range,
                                                     .mark = *mark });
      at = range.end;
    }
  put_common_lines (view, side, (struct range){ at, hunk->lines[side].end });
}

static void
put_hunk (const struct view *view, struct slice *slice)
{
  put_string (view->out, "***************");
  put_heading (view, slice);
  put_side (view, &slice->hunk, OLD);
  put_side (view, &slice->hunk, NEW);
}

static void
print_context (struct view *view)
{
  put_file_headers (view, "*** ", "--- ");
  print_hunks (view, put_hunk);
}

const struct format context_format = {
  .print_changes = print_context,
  .has_context = true,
  .has_headings = true,
  .is_gnus = true,
  .takes_emphasis = true,
};
