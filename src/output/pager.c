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

/* The pager is run by a shell script, whose parts follow. $1 is the pattern
   that finds the next file, and may be empty.  */

/* Choose the pager.  $PAGER is not heeded if it names mydiff, or has started
   us.  less needs -R to show colors, and gets it as an argument too, because
   a lesskey file can override $LESS.  */
#define CHOOSE_PAGER                                                          \
 "export LESS=\"-R ${LESS--F}\"\n"                                            \
 "case \" ${MYDIFF_PAGING:+mydiff} $PAGER \" in\n"                            \
 "  *[\\ /\\'\\\"]mydiff[\\ \\'\\\"]*) pager=less ;;\n"                       \
 "  *) pager=${PAGER:-less} ;;\n"                                             \
 "esac\n"                                                                     \
 "export MYDIFF_PAGING=1\n"                                                   \
 "less=${pager%% *} command=$pager\n"                                         \
 "case $less in\n"                                                            \
 "  less | */less) command=\"$less -R${pager#\"$less\"}\" ;;\n"               \
 "  *) less=less ;;\n"                                                        \
 "esac\n"

/* less repeats the last search of its history, so it gets a copy of the
   history with $1 at the end.  less takes the first history file that exists,
   or else the first whose folder exists.  The list of places depends on its
   version.  */
#define COPY_HISTORY                                                          \
 "find_history () {\n"                                                        \
 "  version=$(\"$less\" -V </dev/null | sed -n '1s/^less "                    \
 "\\([0-9]*\\).*/\\1/p')\n"                                                   \
 "  set -- \"$HOME/.lesshst\"\n"                                              \
 "  [ \"${version:=999}\" -lt 590 ] ||\n"                                     \
 "    set -- ${XDG_DATA_HOME:+\"$XDG_DATA_HOME/lesshst\"} \"$@\"\n"           \
 "  [ $version -lt 598 ] ||\n"                                                \
 "    set -- ${XDG_STATE_HOME:+\"$XDG_STATE_HOME/lesshst\"} \\\n"             \
 "      \"$HOME/.local/state/lesshst\" \"$@\"\n"                              \
 "  for own; do [ -f \"$own\" ] && return; done\n"                            \
 "  for own; do [ -d \"${own%/*}\" ] && return; done\n"                       \
 "}\n"                                                                        \
 "if [ \"$1\" ] && copy=$(mktemp -d); then\n"                                 \
 "  own=$LESSHISTFILE first=.less-history-file:\n"                            \
 "  case $own in '') find_history ;; -) own=/dev/null ;; esac\n"              \
 "  { echo $first; sed 1d \"$own\"; printf '.search\\n\"%s\\n' \"$1\"; } |\n" \
 "    tee \"$copy/old\" >\"$copy/new\"\n"                                     \
 "  export LESSHISTFILE=\"$copy/new\"\n"                                      \
 "  trap 'rm -rf \"$copy\"; exit' HUP TERM\n"                                 \
 "fi 2>/dev/null\n"

/* Add the user's new searches to the real history.  */
#define SAVE_SEARCHES                                                         \
 "searches () { awk '/^[.]/ { part = $0 } /^\"/ && part == \".search\"' "     \
 "\"$1\"; }\n"                                                                \
 "if [ \"$1\" ] && [ \"$copy\" ]; then\n"                                     \
 "  searches \"$copy/old\" >\"$copy/known\"\n"                                \
 "  new=$(searches \"$copy/new\" | grep -vxFf \"$copy/known\") && {\n"        \
 "    umask 77; [ -s \"$own\" ] || echo $first >>\"$own\"\n"                  \
 "    printf '.search\\n%s\\n' \"$new\" >>\"$own\"; }\n"                      \
 "  rm -rf \"$copy\"\n"                                                       \
 "fi 2>/dev/null\n"

/* Only the shell can tell that the pager cannot be run, and by then the output
   is already in the pipe.  So if the pager fails, the shell copies the output
   itself, unless the pager ended because of Ctrl-C.  Both shells must survive
   Ctrl-C, or mydiff would end while the pager still uses the terminal.  */
static const char script[]
    = "key=; trap key=pressed INT QUIT\n" CHOOSE_PAGER COPY_HISTORY
      "(trap : INT QUIT; eval \"$command\")\n"
      "ended=$?$key\n" SAVE_SEARCHES "case $ended in 2 | 126 | 127)\n"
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

/* If mydiff ended at once, the pager and the user's shell would both use the
   terminal.  So the pager is given time to show what it has received.  Other
   threads may still be writing.  */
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
  for (int old = foreseen_status; old < (int) status;)
    if (atomic_compare_exchange_weak (&foreseen_status, &old, (int) status))
      return;
}

bool
survives_reader (void)
{
  if (pager && foreseen_status >= 0)
    exit (foreseen_status);
  return pager != 0;
}
