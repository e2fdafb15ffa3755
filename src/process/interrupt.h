/* Leaving the terminal's colors reset when a signal ends or stops us.
   gnulib's term-style-control needs a call around each colored piece as it is
   written, but our colors are formatted into buffers, on several threads.  */

#ifndef MYDIFF_PROCESS_INTERRUPT_H
#define MYDIFF_PROCESS_INTERRUPT_H

#include "support/types.h"

/* From now on, write RESET, the code that ends a color, before ending or
   stopping early.  */
void guard_colors (struct text reset);

/* Return true while that holds.  Only the main thread may write then, or
   colors could follow the reset.  */
bool is_guarding_colors (void);

/* Stop doing so: the output is complete.  */
void release_colors (void);

/* Have die_in_handler call LAST_STEP, which must be safe in a handler.  */
void before_dying (void (*last_step) (void));

/* From a signal handler on any thread, print the message in PARTS, which end
   with null, and exit with status 2.  */
_Noreturn void die_in_handler (const char *const *parts);

#endif
