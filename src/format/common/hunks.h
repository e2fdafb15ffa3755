/* Printing a comparison hunk by hunk.  */

#ifndef MYDIFF_FORMAT_COMMON_HUNKS_H
#define MYDIFF_FORMAT_COMMON_HUNKS_H

#include "format/common/printout.h"

typedef void slice_function (const struct printout *printout,
                             struct slice *slice);

/* Call PRINT for each hunk of PRINTOUT, with the context of its settings.  It
   may run on several threads at once.  */
void print_hunks (const struct printout *printout, slice_function *print);

/* Likewise, but with long hunks in several slices.  */
void print_slices (const struct printout *printout, slice_function *print);

/* The hunks that one thread prints in a row.  */
struct slice_cursor
{
  const struct printout *printout;
  struct slice slice;
  const struct change *stop; /* The first change of the next part, or null.  */
  const char *searched;      /* For a heading; null if none is wanted.  */
  bool is_started;
};

/* Return the next hunk of CURSOR, or null if there is none.  */
struct slice *next_slice (struct slice_cursor *cursor);

typedef void slices_function (struct slice_cursor *cursor);

/* Like print_hunks, but give PRINT several hunks at a time.  */
void print_hunk_groups (const struct printout *printout,
                        slices_function *print);

/* Take the next edit out of SLICE, as far as it lies within, and store it in
   *EDIT.  Return false if there is none.  */
static inline bool
next_edit_in (const struct printout *printout, struct slice *slice,
              struct edit *edit)
{
  if (slice->length == 0 || !next_edit (&slice->cursor, edit))
    return false;
  if (edit->kind == EDIT_EQUAL)
    prefetch_after (printout->comparison, slice->cursor.change);
  const line_index length = min_index (
      range_length (edit->lines[side_of (edit->kind)]) - slice->skipped,
      slice->length);
  for (enum side side = OLD; side < SIDES; side++)
    if (range_length (edit->lines[side]) > 0)
      edit->lines[side] = shift_range (first_lines (edit->lines[side], length),
                                       slice->skipped);
  slice->skipped = 0;
  slice->length -= length;
  return true;
}

#endif
