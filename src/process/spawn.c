#include <config.h>

#include "process/spawn.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/allocate.h"
#include "xalloc.h"

/* The caller frees the result, but not its strings.  */
static char **
environment_with (const char *variable)
{
  size_t count = 0;
  while (environ[count])
    count++;
  char **all = xcalloc (count + 2, sizeof *all);
  char **end = all;
  for (size_t i = 0; i < count; i++)
    if (!variable
        || strncmp (environ[i], variable, strcspn (variable, "=") + 1) != 0)
      *end++ = environ[i];
  *end = (char *) variable;
  return all;
}

/* Our threads block some signals, and we may ignore these.  */
static void
reset_signals (posix_spawnattr_t *attributes)
{
  sigset_t signals;
  sigemptyset (&signals);
  posix_spawnattr_setsigmask (attributes, &signals);
  sigaddset (&signals, SIGPIPE);
  sigaddset (&signals, SIGXFSZ);
  posix_spawnattr_setsigdefault (attributes, &signals);
  posix_spawnattr_setflags (attributes,
                            POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
}

int
spawn (const struct command *command, pid_t *child)
{
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  if (posix_spawn_file_actions_init (&actions)
      || posix_spawnattr_init (&attributes)
      || posix_spawn_file_actions_adddup2 (&actions, command->input,
                                           STDIN_FILENO)
      || posix_spawn_file_actions_adddup2 (&actions, command->output,
                                           STDOUT_FILENO))
    xalloc_die ();
  reset_signals (&attributes);

  /* If our caller ignores this, no child would leave a status.  */
  signal (SIGCHLD, SIG_DFL);
  char **environment = environment_with (command->variable);
  const int cause
      = posix_spawnp (child, command->program, &actions, &attributes,
                      (char *const *) command->arguments, environment);
  release (environment);
  posix_spawnattr_destroy (&attributes);
  posix_spawn_file_actions_destroy (&actions);
  return cause;
}

int
wait_for (pid_t child)
{
  int status;
  while (waitpid (child, &status, 0) < 0)
    if (errno != EINTR)
      return -1;
  return status;
}
