#include <config.h>

#include "output/progress.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "dirname.h"
#include "error.h"
#include "gethrxtime.h"
#include "progname.h"
#include "support/thread.h"

enum
{
  SILENT_SECONDS = 2,
  TICK_NS = 100 * 1000 * 1000
};

static bool started;
static bool shares_terminal; /* Standard output is a terminal too.  */
static _Atomic int64_t pairs_done;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static bool allowed;
static xtime_t silent_since;
static int shown_columns;

static void
show_line (xtime_t elapsed)
{
  const int64_t pairs = pairs_done;
  int columns
      = fprintf (stderr, "\r%.20s: comparing, %" PRId64 " s",
                 last_component (program_name), (int64_t) xtime_sec (elapsed));
  if (pairs > 1)
    columns += fprintf (stderr, ", %" PRId64 " files done", pairs);
  shown_columns = columns;
}

static bool
in_background (void)
{
  const pid_t foreground = tcgetpgrp (STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp ();
}

static void *
watch (void *unused)
{
  const xtime_t start = gethrxtime ();
  while (started)
    {
      nanosleep (&(struct timespec){ .tv_nsec = TICK_NS }, NULL);
      pthread_mutex_lock (&lock);
      const xtime_t now = gethrxtime ();
      if (allowed && xtime_sec (now - silent_since) >= SILENT_SECONDS
          && !in_background ())
        show_line (now - start);
      pthread_mutex_unlock (&lock);
    }
  return unused;
}

/* Stands in for error's prefix, to clear the line for a fatal message.  */
static void
begin_message (void)
{
  hide_progress ();
  fprintf (stderr, "%s: ", program_name);
}

void
start_progress (void)
{
  started = true;
  shares_terminal = isatty (STDOUT_FILENO);
  error_print_progname = begin_message;
  allow_progress (true);
  pthread_t thread;
  if (start_thread (&thread, watch, NULL))
    pthread_detach (thread);
}

void
hide_progress (void)
{
  if (!started)
    return;
  pthread_mutex_lock (&lock);
  if (shown_columns > 0)
    fprintf (stderr, "\r%*s\r", shown_columns, "");
  shown_columns = 0;
  allowed = false;
  pthread_mutex_unlock (&lock);
}

void
allow_progress (bool line_ended)
{
  if (!started)
    return;
  pthread_mutex_lock (&lock);
  allowed = line_ended || !shares_terminal;
  silent_since = gethrxtime ();
  pthread_mutex_unlock (&lock);
}

void
count_progress (void)
{
  pairs_done++;
}
