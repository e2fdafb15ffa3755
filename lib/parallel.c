#include <config.h>

#include "parallel.h"

#include <sched.h>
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

/* Linux often queues a new thread behind its busy creator, and it waits
   there for longer than a short task takes.  So start it on any processor
   but this one, and only then let it run on all.  */
static bool
start_elsewhere (pthread_t *thread, pthread_attr_t *attributes,
                 void *(*run) (void *), void *argument)
{
#if defined __GLIBC__ && defined CPU_COUNT
  cpu_set_t usable;
  const int here = sched_getcpu ();
  if (here >= 0 && sched_getaffinity (0, sizeof usable, &usable) == 0
      && CPU_COUNT (&usable) > 1)
    {
      cpu_set_t others = usable;
      CPU_CLR (here, &others);
      pthread_attr_setaffinity_np (attributes, sizeof others, &others);
      if (pthread_create (thread, attributes, run, argument) == 0)
        {
          pthread_setaffinity_np (*thread, sizeof usable, &usable);
          return true;
        }

      /* A sandbox may forbid choosing processors at all.  */
      pthread_attr_setaffinity_np (attributes, 0, &usable);
    }
#endif
  return pthread_create (thread, attributes, run, argument) == 0;
}

bool
start_thread (pthread_t *thread, void *(*run) (void *), void *argument)
{
  pthread_attr_t attributes;
  if (pthread_attr_init (&attributes) != 0)
    return false;
  pthread_attr_setstacksize (&attributes, THREAD_STACK_BYTES);
  const bool started = start_elsewhere (thread, &attributes, run, argument);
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
