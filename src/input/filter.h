/* --filter: what a command makes of a file takes the place of that file.  */

#ifndef MYDIFF_INPUT_FILTER_H
#define MYDIFF_INPUT_FILTER_H

#include "input/source.h"
#include "process/messages.h"

/* Run COMMAND on both INPUTS at once, and read all that comes out, on up to
   JOBS threads.  If it fails, add to MESSAGES and return false.  */
bool filter_inputs (const char *command, struct input inputs[SIDES], int jobs,
                    struct messages *messages);

#endif
