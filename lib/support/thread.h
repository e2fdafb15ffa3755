/* Starting a thread that gets to work at once.  */

#ifndef MYDIFF_SUPPORT_THREAD_H
#define MYDIFF_SUPPORT_THREAD_H

#include <pthread.h>

#include "support/types.h"

enum
{
  MAX_JOBS = 64,

  /* Stacks count against a limit on data, so the usual 8 MiB is too much.
     Our own recursion is logarithmic; this leaves room for regexec's.  */
  THREAD_STACK_BYTES = 1 << 20
};

/* Start THREAD on RUN (ARGUMENT) with a small stack, and return true if it
   started.  The new thread blocks signals from outside, so that the existing
   threads receive them.  */
bool start_thread (pthread_t *thread, void *(*run) (void *), void *argument);

#endif
