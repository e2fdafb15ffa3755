/* A line that is folded into the rows of one column.  Nothing is lost but
   unchanged blanks at a fold, and indentation that would fill a row.  cell.h
   folds too, but is bound to GNU diff's layout.  */

#ifndef MYDIFF_VIEW_COLUMN_H
#define MYDIFF_VIEW_COLUMN_H

#include "format/common/line-writer.h"

/* A wide character must fit.  */
enum
{
  MIN_COLUMN_WIDTH = 2
};

struct column
{
  struct line_writer writer;
  struct text rest;
  int64_t position; /* In the line as if it were not folded.  */
  int64_t indent;   /* Of its first row, which the others keep.  */

  /* A tab or a stand-in can be divided between rows.  If one starts the rest,
     this many of its columns are written.  The glyph is kept because the text
     may be mapped from a file, and need not read the same twice.  */
  int64_t written;
  struct glyph divided;

  /* A blank or a caret for each column of the last row, up to its last
     emphasis.  Null if colors show that.  */
  struct sink *carets;
};

/* Write as much of COLUMN as fits in WIDTH, and return the columns that it
   fills.  WIDTH must leave room for a wide character.  */
int64_t put_column (struct column *column, int64_t width);

#endif
