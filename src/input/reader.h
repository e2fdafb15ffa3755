/* Both inputs are read at once, so that their producers run side by side.
   That also avoids a deadlock if one program writes to both pipes.  */

#ifndef MYDIFF_INPUT_READER_H
#define MYDIFF_INPUT_READER_H

#include "input/source.h"

/* Read until each of INPUTS has SIZE bytes or has ended, or one fails.  */
void fill_inputs (struct input inputs[SIDES], size_t size);

/* Read all of INPUTS, on up to JOBS threads.  */
void drain_inputs (struct input inputs[SIDES], int jobs);

/* Return true if INPUTS differ in any byte, reading no further than that.
   Their text is used up.  */
bool inputs_differ (struct input inputs[SIDES]);

#endif
