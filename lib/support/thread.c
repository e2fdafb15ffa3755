#include <config.h>

#include "support/thread.h"

#include <sched.h>
#include <signal.h>

#include "support/thresholds.h"

static const int outside_signals[]
    = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGTSTP };

/* Linux often queues a new thread behind its busy creator, and it waits
   there for longer than a short task takes.  So start it on any processor
   but this one, and only then let it run on all.  */
static bool
start_elsewhere (pthread_t *thread, pthread_attr_t *attributes,
                 void *(*run) (void *), void *argument)
{
#if defined USE_EXTENSIONS && defined __GLIBC__ && defined CPU_COUNT
  cpu_set_t usable;
  const int here = sched_getcpu ();
  if (here >= 0 && sched_getaffinity (0, sizeof usable, &usable) == 0
      && takes_path (START_ON_OTHER_PROCESSOR, CPU_COUNT (&usable)))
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
  sigset_t blocked, before;
  sigemptyset (&blocked);
  for (size_t i = 0; i < sizeof outside_signals / sizeof *outside_signals; i++)
    sigaddset (&blocked, outside_signals[i]);
  pthread_sigmask (SIG_BLOCK, &blocked, &before);
  const bool started = start_elsewhere (thread, &attributes, run, argument);
  pthread_sigmask (SIG_SETMASK, &before, NULL);
  pthread_attr_destroy (&attributes);
  return started;
}
