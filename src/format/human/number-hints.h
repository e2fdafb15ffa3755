/* Lines on standard error that help to choose a tolerance and a separator.  */

#ifndef MYDIFF_FORMAT_HUMAN_NUMBER_HINTS_H
#define MYDIFF_FORMAT_HUMAN_NUMBER_HINTS_H

#include "format/common/printout.h"

/* Say how far apart the numbers are that PRINTOUT reports, and whether a
   separator would make some of its lines equal.  */
void hint_at_numbers (const struct printout *printout);

#endif
