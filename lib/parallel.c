#include <config.h>

#include "parallel.h"

#include <stdatomic.h>

/* Stacks count against a limit on data, so the usual 8 MiB is too much.
   Our own recursion is logarithmic; this leaves room for regexec's.  */
enum
{
  THREAD_STACK_BYTES = 1 << 20
};

struct task_pool
{
  task_function *task;
  void *context;
  size_t count;
  atomic_size_t next;
  atomic_bool failed;
};

static void *
drain_pool (void *argument)
{
  struct task_pool *pool = argument;
  for (size_t index; !pool->failed && (index = pool->next++) < pool->count;)
    if (!pool->task (pool->context, index))
      pool->failed = true;
  return NULL;
}

bool
start_thread (pthread_t *thread, void *(*run) (void *), void *argument)
{
  pthread_attr_t attributes;
  if (pthread_attr_init (&attributes) != 0)
    return false;
  pthread_attr_setstacksize (&attributes, THREAD_STACK_BYTES);
  const bool started
      = pthread_create (thread, &attributes, run, argument) == 0;
  pthread_attr_destroy (&attributes);
  return started;
}

bool
run_tasks (int jobs, size_t count, task_function *task, void *context)
{
  struct task_pool pool = { .task = task, .context = context, .count = count };
  const size_t wanted = min_size (min_size (jobs, MAX_JOBS), count);
  pthread_t helpers[MAX_JOBS];
  size_t started = 0;
  while (started + 1 < wanted
         && start_thread (&helpers[started], drain_pool, &pool))
    started++;
  drain_pool (&pool);
  while (started > 0)
    pthread_join (helpers[--started], NULL);
  return !pool.failed;
}
