/* The unified format, for the command and the library alike.  */

#ifndef MYDIFF_EDITS_UNIFIED_H
#define MYDIFF_EDITS_UNIFIED_H

#include "edits/changes.h"
#include "support/sink.h"

/* Return the character that starts a line of KIND.  */
static inline char
unified_mark (enum edit_kind kind)
{
  return " -+"[kind];
}

/* Write "@@ -1,2 +3,4 @@" for HUNK, without a newline.  */
void put_unified_ranges (struct sink *sink,
                         const struct comparison *comparison,
                         const struct hunk *hunk);

/* End a last line that lacks its newline, and say so.  */
void put_missing_newline (struct sink *sink);

/* A mark, and a second byte unless that is NUL.  */
struct prefix
{
  char bytes[2];
};

/* Write the LINES in RANGE, each after PREFIX.  */
void put_prefixed_lines (struct sink *sink, struct prefix prefix,
                         const struct lines *lines, struct range range);

/* Write all hunks of COMPARISON, with CONTEXT lines.  */
void put_unified_hunks (struct sink *sink, const struct comparison *comparison,
                        int64_t context);

#endif
