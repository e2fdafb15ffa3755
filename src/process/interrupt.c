#include <config.h>

#include "process/interrupt.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "full-write.h"
#include "process/status.h"
#include "progname.h"
#include "support/sink.h"

/* A pager may never read again, and must not keep us from ending.  */
enum
{
  PIPE_TIMEOUT_MS = 1000
};

static const int guarded_signals[]
    = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGTSTP };
enum
{
  GUARDED_SIGNALS = sizeof guarded_signals / sizeof *guarded_signals
};

static struct sink reset_code;
static atomic_bool guarding;
static bool on_terminal;
static void (*_Atomic step_before_dying) (void);

static void
reset_colors (void)
{
  struct pollfd output = { .fd = STDOUT_FILENO, .events = POLLOUT };
  if (guarding
      && (on_terminal
          || (poll (&output, 1, PIPE_TIMEOUT_MS) == 1
              && output.revents == POLLOUT)))
    full_write (STDOUT_FILENO, reset_code.start,
                sink_contents (&reset_code).size);
}

static void
write_error (const char *text)
{
  full_write (STDERR_FILENO, text, strlen (text));
}

void
before_dying (void (*last_step) (void))
{
  step_before_dying = last_step;
}

void
die_in_handler (const char *const *parts)
{
  static atomic_flag dying = ATOMIC_FLAG_INIT;
  while (atomic_flag_test_and_set (&dying))
    pause ();
  reset_colors ();
  write_error (program_name);
  write_error (": ");
  while (*parts)
    write_error (*parts++);
  write_error ("\n");
  void (*const last_step) (void) = step_before_dying;
  if (last_step)
    last_step ();
  _exit (STATUS_TROUBLE);
}

static void catch_signal (int number);

/* The signal has its default action again and is not blocked, so raising it
   ends or stops us, and so would a second one during the reset.  */
static void
handle_signal (int number)
{
  const int saved_errno = errno;
  reset_colors ();
  raise (number);
  catch_signal (number);
  errno = saved_errno;
}

static void
catch_signal (int number)
{
  struct sigaction action
      = { .sa_flags = (int) (SA_RESETHAND | SA_NODEFER | SA_RESTART) };
  action.sa_handler = handle_signal;
  sigaction (number, &action, NULL);
}

void
guard_colors (struct text reset)
{
  reset_code = memory_sink (0);
  put_text (&reset_code, reset);
  on_terminal = isatty (STDOUT_FILENO);

  /* A stop must leave a file just as it would have been.  */
  struct stat output;
  guarding = fstat (STDOUT_FILENO, &output) == 0 && !S_ISREG (output.st_mode);
  atexit (reset_colors);
  for (int i = 0; i < GUARDED_SIGNALS; i++)
    {
      struct sigaction inherited;
      if (sigaction (guarded_signals[i], NULL, &inherited) == 0
          && inherited.sa_handler != SIG_IGN)
        catch_signal (guarded_signals[i]);
    }
}

bool
is_guarding_colors (void)
{
  return guarding;
}

void
release_colors (void)
{
  guarding = false;
}
