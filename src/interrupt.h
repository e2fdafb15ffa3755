/* Leaving the terminal's colors reset when a signal ends or stops us.  */

#ifndef INTERRUPT_H
#define INTERRUPT_H

#include "engine.h"
#include "palette.h"

/* From now on, write the reset code of PALETTE before ending or stopping
   early.  */
void guard_colors (const struct palette *palette);

/* Stop doing so: the output is complete.  */
void release_colors (void);

/* Write that code now, if it is due.  Safe in a signal handler.  */
void reset_colors (void);

/* Like start_thread, for a thread that leaves those signals to the main
   one, so that no colored output can follow the reset.  */
bool start_helper (pthread_t *thread, void *(*run) (void *), void *argument);

#endif
