/* Neighbouring numbers that may also be read as one:

     1,05      with a decimal comma
     1,000.5   with a comma between thousands
     1.5-150   with an exponent whose E Fortran has dropped  */

#ifndef MYDIFF_TOLERANCE_READINGS_H
#define MYDIFF_TOLERANCE_READINGS_H

#include "tolerance/numbers.h"

/* Return NUMBER, which is in LINE, with all that any such reading adds.  */
struct text longest_reading (struct text line, struct text number);

/* Return false if the NUMBERS of the two LINES start such readings, and those
   are not within TOLERANCE.  */
bool other_readings_agree (struct tolerance tolerance,
                           const struct text lines[SIDES],
                           const struct number numbers[SIDES]);

#endif
