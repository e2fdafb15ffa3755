/* A thread that writes one buffer while the next is being filled.  Copying
   into the system's cache takes about as long as formatting does.  */

#ifndef OUTPUT_WRITER_H
#define OUTPUT_WRITER_H

#include "support/types.h"

/* Write all of TEXT to DESCRIPTOR now; return 0 or an errno value.  */
int write_fully (int descriptor, struct text text);

/* At most this many texts wait or are being written at once.  The writer
   then has work left while the inputs are unmapped.  */
enum
{
  WRITER_BACKLOG = 7
};

/* Start the thread if it is not running; return false if it cannot start.  */
bool start_writer (void);

/* Have TEXT written to standard output, and return once fewer than
   WRITER_BACKLOG earlier texts are unfinished.  Both this and wait_for_writer
   return the errno value of any failure so far.  */
int write_later (struct text text);

/* Return once everything is written.  */
int wait_for_writer (void);

#endif
