/* Lines that are equal but for numbers within a tolerance.  */

#ifndef MYDIFF_TOLERANCE_NEAR_H
#define MYDIFF_TOLERANCE_NEAR_H

#include "tolerance/numbers.h"

/* Return true if the lines A and B are equal but for numbers that are within
   TOLERANCE.  If IGNORES_SPACES, spaces only keep numbers apart.  Nearness is
   not transitive.  */
bool are_near_lines (struct tolerance tolerance, bool ignores_spaces,
                     struct text a, struct text b);

/* Do the same for two stretches (see scanner.h) that were taken out of their
   lines.  HAS_DECIMAL_COMMA says whether those lines may have a decimal
   comma.  */
bool are_near_stretches (struct tolerance tolerance, bool has_decimal_comma,
                         struct text a, struct text b);

/* A summary of the numbers that are too far apart in two lines.  */
struct gap_size
{
  bool differ_in_numbers_alone; /* If this is false, the rest is zero.  */
  double relative, absolute;    /* The largest differences.  */
  bool has_zero;                /* One of those numbers is zero.  */
};

/* Return the gaps between those numbers of the lines A and B that are not
   within TOLERANCE.  */
struct gap_size widest_gap_in (struct tolerance tolerance, bool ignores_spaces,
                               struct text a, struct text b);

#endif
