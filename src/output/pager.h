/* --pager: standard output, and messages for the terminal, go through
   $PAGER.  */

#ifndef MYDIFF_OUTPUT_PAGER_H
#define MYDIFF_OUTPUT_PAGER_H

#include <stdbool.h>

#include "process/status.h"

/* Have the pager started once there is output for it.  less
   will take SEARCH for its last pattern, unless that is empty.  */
void want_pager (const char *search);

/* Start it now, if it is wanted and has not been.  */
void start_pager (void);

/* Say that the exit status will be at least STATUS, and that only trouble
   could raise it further.  Any thread may call this.  */
void foresee_status (enum status status);

/* Call this when the reader of standard output has gone.  If that reader was
   the pager, exit quietly, or return true if the exit status is not known
   yet.  */
bool survives_reader (void);

#endif
