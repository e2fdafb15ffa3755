/* Numbers with a unit, such as 12.5ms.  They count as text, and a hint tells
   how to change that.  */

#ifndef MYDIFF_TOLERANCE_UNITS_H
#define MYDIFF_TOLERANCE_UNITS_H

#include "tolerance/tolerance.h"

/* If the KEYS differ only in numbers, and some of those have a unit, return
   the first such unit.  Otherwise return an empty text.  */
struct text find_differing_unit (const struct nearness *nearness,
                                 const struct text keys[SIDES]);

#endif
