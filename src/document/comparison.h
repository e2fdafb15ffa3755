/* The hunks of a comparison as sections of a document.  */

#ifndef MYDIFF_DOCUMENT_COMPARISON_H
#define MYDIFF_DOCUMENT_COMPARISON_H

#include "document/document.h"
#include "match/match.h"

/* What is known of the lines of a comparison besides their text.  Each array
   is by line, and is null if it would be all false.  */
struct line_flags
{
  bool *is_moved[SIDES];

  /* The line ends in a CR, but the CR is not part of the change.  */
  bool *has_quiet_cr[SIDES];
};

/* Set the flags for the CRs in FLAGS, for COMPARISON.  */
void find_quiet_crs (const struct comparison *comparison,
                     struct line_flags *flags);

/* Set the flags for the moves in FLAGS, for COMPARISON.  A moved block has at
   least MIN_LETTERS letters and digits.  */
void find_moved_lines (const struct comparison *comparison, int min_letters,
                       struct line_flags *flags);

/* Release what FLAGS holds.  */
void free_line_flags (struct line_flags *flags);

/* Return true if FLAGS, one of those arrays, is set for LINE.  */
static inline bool
is_flagged (const bool *flags, line_index line)
{
  return flags && flags[line];
}

/* Add HUNK of RESULT, whose lines have FLAGS, to DOCUMENT, and return it.  The
   bytes of HEADING are null if there is none.  */
struct document_hunk *add_compared_hunk (struct document *document,
                                         const struct result *result,
                                         const struct line_flags *flags,
                                         const struct hunk *hunk,
                                         struct text heading);

#endif
