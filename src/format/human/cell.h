/* Fitting a line into one of the two columns of side-by-side output.  This
   gives GNU diff's bytes, with its tabs, backspaces and carriage returns, and
   --wrap only carries on where that would cut.  column.h is free to fold
   between words, and lets no control character act.  */

#ifndef MYDIFF_FORMAT_HUMAN_CELL_H
#define MYDIFF_FORMAT_HUMAN_CELL_H

#include "format/common/line-writer.h"

struct cell
{
  struct line_writer writer;
  struct text rest; /* What is still to be written, without the newline.  */
};

/* Write blanks from column FROM up to column TO, and return TO.  */
int64_t pad_to (struct canvas canvas, int64_t from, int64_t to);

/* Write as much of CELL as fits in WIDTH columns that start at column LEFT,
   and return how many it fills.  Only with --wrap is any text left over.  */
int64_t put_cell (struct cell *cell, int64_t left, int64_t width);

#endif
