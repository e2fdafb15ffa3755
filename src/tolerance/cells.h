/* The cells into which --separator divides a line.  Double quotes work as in
   CSV, so with a comma for the separator this line has two cells:

     rent,"1,234.5"

   A quoted cell may hold newlines, so a line can also start inside quotes.
   That is recognized from the line alone, by where its quotes stand.  */

#ifndef MYDIFF_TOLERANCE_CELLS_H
#define MYDIFF_TOLERANCE_CELLS_H

#include "support/types.h"

/* This separator stands for a tab that has become a space in a key.  Any such
   space may also lie between thousands.  */
extern const char tab_or_space[];

struct cell_cursor
{
  struct text cell;
  const char *end; /* Of the whole text.  */
  const char *separator;
};

/* Return a cursor on the first cell of TEXT, which may have several lines.  A
   line whose quotes make no sense is not divided, so that all its commas stay
   in doubt.  */
struct cell_cursor first_cell (struct text text, const char *separator);

/* Move CURSOR to the next cell, which must exist.  */
void next_cell (struct cell_cursor *cursor);

/* Return true if CELL holds NUMBER and nothing else, apart from blanks, quotes,
   signs and symbols such as those for currencies and percent.  */
bool holds_only (struct text cell, struct text number);

#endif
