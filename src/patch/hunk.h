/* Whether the lines after a hunk's header are a hunk.  Much that git prints
   only looks like one.  */

#ifndef MYDIFF_PATCH_HUNK_H
#define MYDIFF_PATCH_HUNK_H

#include "patch/cursor.h"

/* What the hunks of a patch have last been seen to be.  */
enum dialect
{
  DIALECT_UNKNOWN,
  DIALECT_LINES,
  DIALECT_WORDS /* git's word diffs, whose lines have no marks.  */
};

enum hunk_kind
{
  TRUE_HUNK,
  MISCOUNTED_HUNK,
  WORD_HUNK
};

/* What is known of a true hunk once it has been parsed.  */
struct hunk_tally
{
  int64_t changed[SIDES];
  size_t first_parsed,
      parsed_count; /* Among the lines that were asked for.  */
  bool trims_graph; /* An empty line lacks the blanks at the graph's end.  */
};

/* Return the kind of the hunk at CURSOR, which starts with HEADER, and bring
   *DIALECT up to date.  If it is a true one, pass it, set *TALLY, and add its
   lines to LINES unless that is null.  */
enum hunk_kind take_hunk (struct patch_cursor *cursor,
                          const struct hunk_header *header,
                          enum dialect *dialect, struct hunk_lines *lines,
                          struct hunk_tally *tally);

/* Return true if the line at CURSOR can only be one more of a hunk.  */
bool is_at_hunk_line (const struct patch_cursor *cursor);

#endif
