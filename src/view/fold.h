/* A line of a document that is written row by row, beside its number.  */

#ifndef MYDIFF_VIEW_FOLD_H
#define MYDIFF_VIEW_FOLD_H

#include "format/common/lines.h"
#include "view/column.h"
#include "view/view.h"

struct folded_line
{
  struct column column;
  struct text marks; /* One for each parent.  */
  bool is_started;
  struct text note; /* For a row below it; may be empty.  */

  /* Of a long line, the column holds only the text up to this omission.  */
  struct text omission;
  struct omission_finder finder;
};

/* Return the columns between a number and the text of a line with so many
   PARENTS: a blank, the marks and a blank.  */
static inline int64_t
gutter_width (size_t parents)
{
  return (int64_t) parents + 2;
}

/* Set FOLDED to the text on SIDE of LINE, which is in the document of PAGE.
   It is shown as changed unless its MARKS are all blank.  The CARETS for each
   row go there, if the settings want any.  */
void fold_line (struct folded_line *folded, const struct page *page,
                const struct line *line, enum side side, struct text marks,
                struct sink *carets);

/* Set FOLDED to a line that has no rows.  */
static inline void
fold_nothing (struct folded_line *folded)
{
  folded->is_started = true;
  folded->column.rest = folded->omission = folded->note = string_text ("");
}

/* Return true if LINE has text that is still to be written.  */
static inline bool
has_more_text (const struct folded_line *line)
{
  return line->column.rest.size > 0 || line->omission.size > 0;
}

/* Return true if LINE has no more rows.  */
static inline bool
is_done (const struct folded_line *line)
{
  return line->is_started && !has_more_text (line);
}

/* Write in DIGITS columns the NUMBER of a line, or if the line IS_STARTED a
   sign that it goes on.  */
void put_row_number (struct canvas canvas, int64_t number, bool is_started,
                     int64_t digits);

/* Write the marks and the next row of LINE, with text up to WIDTH.  Return the
   columns that all this fills.  */
int64_t put_marked_row (struct folded_line *line, int64_t width);

/* Release the CARETS, or exit if they have failed.  */
void free_carets (struct sink *carets);

#endif
