#include <config.h>

#include "process/stack.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "process/resources.h"
#include "support/thread.h"
#include "xalloc.h"

struct call
{
  main_function *run;
  int argc;
  char **argv;
  sigset_t blocked;
};

static void *
make_call (void *argument)
{
  const struct call *call = argument;
  pthread_sigmask (SIG_SETMASK, &call->blocked, NULL);
  exit (call->run (call->argc, call->argv));
}

void
run_with_enough_stack (main_function *run, int argc, char **argv)
{
  if (soft_limit (RLIMIT_STACK) >= THREAD_STACK_BYTES)
    exit (run (argc, argv));

  struct call call = { run, argc, argv };
  sigset_t all;
  sigfillset (&all);
  pthread_sigmask (SIG_BLOCK, &all, &call.blocked);
  pthread_t thread;
  if (start_thread (&thread, make_call, &call))
    pthread_join (thread, NULL);
  xalloc_die ();
}
