#include <config.h>

#include "process/crash.h"

#include <signal.h>
#include <stddef.h>

static crash_explainer *_Atomic explainers[CRASH_CAUSES];

static void
handle_crash (int number, siginfo_t *info, void *context)
{
  (void) context;
  for (enum crash_cause cause = 0; cause < CRASH_CAUSES; cause++)
    {
      crash_explainer *const explain = explainers[cause];
      if (explain)
        explain (info->si_addr);
    }
  signal (number, SIG_DFL);
  raise (number);
}

/* A shrunk mapping raises SIGBUS.  A stack overflow raises SIGSEGV on Linux,
   but can raise SIGBUS on macOS and the BSDs.  */
void
explain_crashes (enum crash_cause cause, crash_explainer *explain)
{
  explainers[cause] = explain;
  struct sigaction action = { .sa_flags = SA_SIGINFO | SA_ONSTACK };
  action.sa_sigaction = handle_crash;
  sigaction (SIGBUS, &action, NULL);
  if (cause == STACK_OVERFLOW)
    sigaction (SIGSEGV, &action, NULL);
}
