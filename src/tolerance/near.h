/* Lines that are equal but for numbers within a tolerance.  */

#ifndef MYDIFF_TOLERANCE_NEAR_H
#define MYDIFF_TOLERANCE_NEAR_H

#include "tolerance/numbers.h"

/* Return true if A and B are, within TOLERANCE.  If IGNORES_SPACES, spaces
   only keep numbers apart.  Nearness is not transitive.  */
bool are_near_lines (struct tolerance tolerance, bool ignores_spaces,
                     struct text a, struct text b);

struct gap_size
{
  double relative, absolute;
};

/* Return the largest differences among those numbers of A and B that are not
   within TOLERANCE.  They are 0 unless the lines differ in numbers alone.  */
struct gap_size widest_gap_in (struct tolerance tolerance, bool ignores_spaces,
                               struct text a, struct text b);

#endif
