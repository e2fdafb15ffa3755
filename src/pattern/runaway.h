/* The C library's matcher can overflow the stack or take forever, and has no
   way to say so.  Between these calls, either ends the program with a message
   and status 2.  Any thread may make them.  */

#ifndef PATTERN_RUNAWAY_H
#define PATTERN_RUNAWAY_H

#include "support/types.h"

/* Start compiling or matching PATTERN, with SECONDS of processor time.  */
void watch_pattern (const char *pattern, int32_t seconds);

void stop_watching (void);

#endif
