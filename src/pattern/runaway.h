/* A matcher can overflow the stack or take forever, and may have no
   way to say so.  Between these calls, either ends the program with a message
   and status 2.  Any thread may make them, and of nested ones the outermost
   count.  */

#ifndef MYDIFF_PATTERN_RUNAWAY_H
#define MYDIFF_PATTERN_RUNAWAY_H

#include "support/types.h"

/* Start compiling or matching PATTERN, on SIZE bytes.  */
void watch_pattern (const char *pattern, size_t size);

/* End what the last watch_pattern on this thread started.  */
void stop_watching (void);

#endif
