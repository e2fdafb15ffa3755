/* gnulib's c-stack would do this for the main thread alone.  */

#include <config.h>

#include "pattern/runaway.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

#include "process/crash.h"
#include "process/interrupt.h"
#include "xalloc.h"

enum
{
  /* Room for the registers of any processor, and for the handler.  */
  SPARE_STACK_BYTES = 64 << 10,

  /* The processor time for one search.  A sane pattern needs a second for
     some megabytes, or a few for 50 KB if its time is quadratic.  */
  BASE_SECONDS = 10,
  BYTES_PER_FURTHER_SECOND = 256 << 10
};

static _Thread_local const char *volatile watched;
static _Thread_local volatile sig_atomic_t seconds_left;
static _Thread_local int depth;
static pthread_key_t spare_stack;

static void
explain_overflow (const void *address)
{
  (void) address;
  if (watched)
    die_in_handler (
        (const char *[]){ "'", watched, "': stack overflow", NULL });
}

/* The tick goes to the thread that is using the processor.  */
static void
handle_tick (int number)
{
  (void) number;
  if (watched && --seconds_left < 0)
    die_in_handler (
        (const char *[]){ "'", watched, "': matching takes too long", NULL });
}

static void
drop_spare_stack (void *stack)
{
  sigaltstack (&(stack_t){ .ss_flags = SS_DISABLE }, NULL);
  free (stack);
}

static void
install_handlers (void)
{
  if (pthread_key_create (&spare_stack, drop_spare_stack) != 0)
    xalloc_die ();
  explain_crashes (STACK_OVERFLOW, explain_overflow);
  struct sigaction tick = { .sa_flags = SA_RESTART };
  tick.sa_handler = handle_tick;
  sigaction (SIGVTALRM, &tick, NULL);
  setitimer (ITIMER_VIRTUAL, &(struct itimerval){ { 1, 0 }, { 1, 0 } }, NULL);
}

/* A sanitizer may have given this thread a spare stack already.  */
static void
prepare_thread (void)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once (&once, install_handlers);
  stack_t stack;
  if (sigaltstack (NULL, &stack) == 0 && !(stack.ss_flags & SS_DISABLE))
    return;
  stack = (stack_t){ .ss_sp = xmalloc (SPARE_STACK_BYTES),
                     .ss_size = SPARE_STACK_BYTES };
  pthread_setspecific (spare_stack, stack.ss_sp);
  sigaltstack (&stack, NULL);
}

void
watch_pattern (const char *pattern, size_t size)
{
  static _Thread_local bool is_prepared;
  if (!is_prepared)
    prepare_thread ();
  is_prepared = true;
  if (depth++ > 0)
    return;
  seconds_left = BASE_SECONDS + (int) (size / BYTES_PER_FURTHER_SECOND);
  watched = pattern;
}

void
stop_watching (void)
{
  if (--depth == 0)
    watched = NULL;
}
