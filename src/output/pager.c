#include <config.h>

#include "output/pager.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "error.h"
#include "process/interrupt.h"
#include "process/spawn.h"
#include "progname.h"

/* Only the shell can tell that a command cannot be run, and by then the output
   is in its pipe.  So it passes that on itself, unless the status is the
   pager's answer to Ctrl-C.  Both shells must outlive that key, or we would
   end while the pager still uses the terminal.  less needs -R to show
   colors.  $PAGER is not heeded if it names mydiff, or has started us.

   less repeats the last search of its history, so it gets a copy of that with
   the pattern $1 at its end.  What the user then searches for is added to the
   real one.  */
static const char script[]
    = "key=; trap key=pressed INT QUIT\n"
      "export LESS=\"-R ${LESS--F}\"\n"
      "case \" ${MYDIFF_PAGING:+mydiff} $PAGER \" in\n"
      "  *[\\ /\\'\\\"]mydiff[\\ \\'\\\"]*) pager=less ;;\n"
      "  *) pager=${PAGER:-less} ;;\n"
      "esac\n"
      "export MYDIFF_PAGING=1\n"
      "if [ \"$1\" ] && copy=$(mktemp -d 2>/dev/null); then\n"
      "  for own in \"${XDG_STATE_HOME:-$HOME/.local/state}/lesshst\" \\\n"
      "    \"${XDG_DATA_HOME:-$HOME/.local/share}/lesshst\" "
      "\"$HOME/.lesshst\"\n"
      "  do [ -f \"$own\" ] && break; done\n"
      "  own=${LESSHISTFILE:-$own} first=.less-history-file:\n"
      "  [ \"$own\" != - ] || own=/dev/null\n"
      "  { echo $first; sed 1d \"$own\"; printf '.search\\n\"%s\\n' \"$1\"; } "
      "\\\n"
      "    2>/dev/null | tee \"$copy/old\" >\"$copy/new\"\n"
      "  export LESSHISTFILE=\"$copy/new\"\n"
      "  trap 'rm -rf \"$copy\"; exit' HUP TERM\n"
      "fi\n"
      "(trap : INT QUIT; eval \"$pager\")\n"
      "ended=$?$key\n"
      "if [ \"$1\" ] && [ \"$copy\" ]; then\n"
      "  new=$(grep '^\"' \"$copy/new\" | grep -vxFf \"$copy/old\") && {\n"
      "    umask 77; [ -s \"$own\" ] || echo $first >>\"$own\"\n"
      "    printf '.search\\n%s\\n' \"$new\" >>\"$own\"; }\n"
      "  rm -rf \"$copy\"\n"
      "fi 2>/dev/null\n"
      "case $ended in 2 | 126 | 127)\n"
      "  printf '%s: cannot run the pager: %s\\n' \"$0\" \"$pager\" >&2\n"
      "  exec cat\n"
      "esac";

static const char *wanted_search; /* Null unless a pager is wanted.  */
static bool shares_errors;
static pid_t pager;
static atomic_int foreseen_status = -1;

void
want_pager (const char *search)
{
  wanted_search = search;
}

static void
wait_for_pager (void)
{
  close (STDOUT_FILENO);
  if (shares_errors)
    close (STDERR_FILENO);
  wait_for (pager);
}

/* The pager would go on using the terminal beside the shell, so it is left to
   show what it has got.  Other threads may still be writing.  */
static void
end_after_pager (int number)
{
  const int nowhere = open ("/dev/null", O_WRONLY | O_CLOEXEC);
  dup2 (nowhere, STDOUT_FILENO);
  if (shares_errors)
    dup2 (nowhere, STDERR_FILENO);
  waitpid (pager, NULL, 0);
  signal (number, SIG_DFL);
  raise (number);
}

/* Keys like Ctrl-C are then the pager's, which owns the terminal.  */
static void
divert_to (int descriptor)
{
  signal (SIGINT, SIG_IGN);
  signal (SIGQUIT, SIG_IGN);
  signal (SIGPIPE, SIG_IGN);
  shares_errors = isatty (STDERR_FILENO);
  dup2 (descriptor, STDOUT_FILENO);
  if (shares_errors)
    dup2 (descriptor, STDERR_FILENO);
  atexit (wait_for_pager);
  before_dying (wait_for_pager);
  if (signal (SIGTERM, end_after_pager) == SIG_IGN)
    signal (SIGTERM, SIG_IGN);
}

void
start_pager (void)
{
  const char *const search = wanted_search;
  if (!search)
    return;
  wanted_search = NULL;
  int ends[2] = { -1, -1 };
  const int cause
      = pipe2 (ends, O_CLOEXEC) != 0
            ? errno
            : spawn (&(struct command){ "/bin/sh",
                                        (const char *[]){ "sh", "-c", script,
                                                          program_name, search,
                                                          NULL },
                                        ends[0], STDOUT_FILENO },
                     &pager);
  if (cause)
    error (0, cause, "cannot run the pager");
  else
    divert_to (ends[1]);
  close (ends[0]);
  close (ends[1]);
}

void
foresee_status (enum status status)
{
  atomic_store_explicit (&foreseen_status, (int) status, memory_order_relaxed);
}

bool
survives_reader (void)
{
  if (pager && foreseen_status >= 0)
    exit (foreseen_status);
  return pager != 0;
}
