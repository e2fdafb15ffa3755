/* An operand that is compared several times, as that of --from-file is.  A
   stream can be read only once, so what it gives is kept for the later pairs.
   Operands are compared in turn, on one thread.  */

#ifndef MYDIFF_INPUT_RECORDING_H
#define MYDIFF_INPUT_RECORDING_H

#include <sys/types.h>

#include "input/store.h"

struct recording
{
  const char *name; /* Of the operand.  */
  bool is_started;
  off_t start; /* Where standard input stood, if it is a regular file.  */

  /* For a stream: what it gave so far, or what a filter made of it.  */
  struct store store;
  int descriptor; /* The rest of the stream is read from this.  */
  bool at_end, is_filtered;
  int error; /* Why the rest is lost, or 0.  */
};

#endif
