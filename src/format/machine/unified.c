/* The unified format: old and new lines in one list, with their context.  */

#include <config.h>

#include "format/common/hunks.h"
#include "format/common/lines.h"

static void
put_slice (const struct printout *printout, struct slice *slice)
{
  if (slice->starts_hunk)
    put_unified_heading (printout, slice);
  for (struct edit edit; next_edit_in (printout, slice, &edit);)
    {
      const enum side side = side_of (edit.kind);
      const char mark = unified_mark (edit.kind);
      if (printout->is_plain)
        put_prefixed_lines (printout->out, (struct prefix){ { mark } },
                            &printout->comparison->lines[side],
                            edit.lines[side]);
      else
        put_marked_lines (printout,
                          (struct marked_lines){ side, edit.lines[side], mark,
                                                 .is_tight = true });
    }
}

void
print_unified_hunks (const struct printout *printout)
{
  print_slices (printout, put_slice);
}

static void
print_unified (struct printout *printout)
{
  put_file_headers (printout, "--- ", "+++ ");
  print_unified_hunks (printout);
}

const struct format unified_format = {
  .print_changes = print_unified,
  .has_context = true,
  .has_headings = true,
  .is_gnus = true,
  .takes_emphasis = true,
  .ignores_locale = true,
};
