#include <config.h>

#include "support/thread.h"

#include <signal.h>

static const int outside_signals[]
    = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGTSTP };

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
  const bool started
      = pthread_create (thread, &attributes, run, argument) == 0;
  pthread_sigmask (SIG_SETMASK, &before, NULL);
  pthread_attr_destroy (&attributes);
  return started;
}
