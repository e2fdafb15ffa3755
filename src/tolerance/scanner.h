/* Finding the numbers in a line.

   A reader that cuts 3,5 into 3 and 5 would call it equal to 3,05.  So the
   scanner first finds the whole stretch: digits, and every mark that can join
   digits in some locale.  Only then does it ask what the stretch may mean.

     stretch      as a list     with a decimal comma   with a decimal point
     3,05         3 and 5       3.05
     1,234        1 and 234     1.234                  1234
     1'234.5                                           1234.5
     1.5,2.5      1.5 and 2.5
     ,5           5             0.5

   The scanner yields the numbers of the leftmost reading that is possible,
   each with its stretch.  near.c then checks the other readings as well.

   A separator only rules readings out.  No stretch reaches from one cell into
   the next, and a cell that holds one stretch and nothing else is no list.  But
   100 200 stays a list unless a fraction or a currency sign shows otherwise.

   Digits in a word, a version, a compound or a power are text.  So is a number that a
   double cannot hold.  */

#ifndef MYDIFF_TOLERANCE_SCANNER_H
#define MYDIFF_TOLERANCE_SCANNER_H

#include "tolerance/cells.h"
#include "tolerance/numbers.h"

struct number_scanner
{
  struct text line;
  struct cell_cursor cells; /* Without a separator, the line is one cell.  */
  bool has_comma;

  struct number number; /* The last that was found.  */

  /* The stretch of the last number.  It is just the number, unless that is the
     first number in a longer stretch.  */
  struct text stretch;

  const char *list_end;   /* Of the last stretch that was read as a list.  */
  const char *spaced_end; /* Of the last digits that spaces may join.  */
};

/* Set SCANNER to the start of LINE.  SEPARATOR may be null.  */
void start_scanning (struct number_scanner *scanner, struct text line,
                     const char *separator);

/* Move SCANNER on from the end of its number to the next number whose digits
   start before LIMIT.  If there is none, return false and leave the empty end
   of the line in place of a number.  */
bool scan_number (struct number_scanner *scanner, const char *limit);

/* Return true if some number in LINE may have a decimal comma.  SEPARATOR may
   be null.  */
bool may_have_decimal_comma (struct text line, const char *separator);

#endif
