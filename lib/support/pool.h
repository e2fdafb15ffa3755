/* A pool of threads that share rounds of independent tasks.  A comparison has
   many short rounds, so the same workers serve them all.  */

#ifndef MYDIFF_SUPPORT_POOL_H
#define MYDIFF_SUPPORT_POOL_H

#include "support/monitor.h"
#include "support/thread.h"
#include "support/thresholds.h"

/* Do the task numbered INDEX, and return false if it fails.  */
typedef bool task_function (void *context, size_t index);

struct round
{
  task_function *task;
  void *context;
  size_t count, claimed, running;
  bool failed;
};

struct thread_pool
{
  int size; /* The most threads to use, the caller's among them.  */
  int worker_count;
  pthread_t workers[MAX_JOBS];

  struct monitor monitor; /* It guards the members that follow.  */
  struct round round;
  bool is_stopping;
};

/* Make POOL one of up to JOBS threads.  None starts before it is needed.  */
void init_pool (struct thread_pool *pool, int jobs);

/* Run TASK for each index below COUNT, on this thread alone if POOL is null.
   Return true if all succeed.  A task must not use the same pool.  Threads
   that cannot start leave their share to the others.  */
bool run_tasks (struct thread_pool *pool, size_t count, task_function *task,
                void *context);

/* Wait for the workers of POOL to end.  */
void stop_pool (struct thread_pool *pool);

/* Return the most threads that POOL uses: 1 if it is null.  */
static inline int
pool_size (const struct thread_pool *pool)
{
  return pool ? pool->size : 1;
}

/* Return POOL if it has several threads and SIZE reaches the threshold NAME,
   else null.  */
static inline struct thread_pool *
pool_if (struct thread_pool *pool, enum threshold name, uint64_t size)
{
  return pool_size (pool) > 1 && takes_path (name, size) ? pool : NULL;
}

#endif
