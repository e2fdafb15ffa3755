#include <config.h>

#include "unified.h"

/* An empty range is named by the line before it.  */
static void
put_range (struct sink *sink, const struct comparison *comparison,
           struct range range)
{
  const line_index length = range_length (range);
  put_number (sink, line_number (comparison, range.start) - (length == 0));
  if (length != 1)
    {
      put_char (sink, ',');
      put_number (sink, length);
    }
}

void
put_unified_ranges (struct sink *sink, const struct comparison *comparison,
                    const struct hunk *hunk)
{
  put_string (sink, "@@ -");
  put_range (sink, comparison, hunk->lines[OLD]);
  put_string (sink, " +");
  put_range (sink, comparison, hunk->lines[NEW]);
  put_string (sink, " @@");
}

void
put_missing_newline (struct sink *sink)
{
  put_string (sink, "\n\\ No newline at end of file\n");
}

void
put_prefixed_lines (struct sink *sink, struct text prefix,
                    const struct lines *lines, struct range range)
{
  for (line_index line = range.start; line < range.end; line++)
    {
      for (size_t i = 0; i < prefix.size; i++)
        put_char (sink, prefix.bytes[i]);
      put_text (sink, line_text (lines, line));
    }
  if (range_length (range) > 0 && !ends_in_newline (lines_text (lines, range)))
    put_missing_newline (sink);
}

void
put_unified_hunk (struct sink *sink, const struct comparison *comparison,
                  const struct hunk *hunk, const struct unified_style *style)
{
  static const char marks[]
      = { [EDIT_EQUAL] = ' ', [EDIT_DELETE] = '-', [EDIT_INSERT] = '+' };
  if (style)
    style->put_heading (style->context, hunk);
  else
    {
      put_unified_ranges (sink, comparison, hunk);
      put_char (sink, '\n');
    }

  struct edit_cursor cursor = edits_of (hunk);
  for (struct edit edit; next_edit (&cursor, &edit);)
    {
      const enum side side = side_of (edit.kind);
      if (style)
        style->put_lines (style->context, &edit, marks[edit.kind]);
      else
        put_prefixed_lines (sink, (struct text){ &marks[edit.kind], 1 },
                            &comparison->lines[side], edit.lines[side]);
    }
}
