/* Starting a thread that gets to work at once.  */

#ifndef MYDIFF_THREAD_H
#define MYDIFF_THREAD_H

#include <pthread.h>

#include "types.h"

enum
{
  MAX_JOBS = 64
};

/* Start THREAD on RUN (ARGUMENT) with a small stack; return true if it
   started.  */
bool start_thread (pthread_t *thread, void *(*run) (void *), void *argument);

#endif
