/* A line on the terminal that shows during a long silence.  */

#ifndef MYDIFF_OUTPUT_PROGRESS_H
#define MYDIFF_OUTPUT_PROGRESS_H

#include <stdbool.h>

/* Start watching for silence.  Standard error is a terminal.  */
void start_progress (void);

/* Erase the line, and keep it away until allow_progress.  */
void hide_progress (void);

/* Start a new silence, after output that ended a line or did not.  */
void allow_progress (bool line_ended);

/* Count one more pair of files as done.  */
void count_progress (void);

#endif
