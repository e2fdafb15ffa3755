/* Independent tasks on several threads.  */

#ifndef MYDIFF_PARALLEL_H
#define MYDIFF_PARALLEL_H

#include <pthread.h>

#include "types.h"

enum
{
  MAX_JOBS = 64
};

/* Do the task numbered INDEX, and return false if it fails.  */
typedef bool task_function (void *context, size_t index);

/* Run TASK for each index below COUNT, on at most JOBS threads, the
   caller's among them.  Return true if all succeed.  Threads that cannot
   start leave their share to the others.  */
bool run_tasks (int jobs, size_t count, task_function *task, void *context);

/* Start THREAD on RUN (ARGUMENT) with a small stack; return true if it
   started.  */
bool start_thread (pthread_t *thread, void *(*run) (void *), void *argument);

#endif
