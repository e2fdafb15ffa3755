#include <config.h>

#include "output/paginate.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "error.h"
#include "output/output.h"
#include "process/status.h"

static pid_t child;
static int pipe_ends[2];

static int
spawn_pr (const char *title)
{
  posix_spawn_file_actions_t actions;
  int cause = posix_spawn_file_actions_init (&actions);
  if (cause)
    return cause;
  char *const arguments[]
      = { (char *) "pr", (char *) "-h", (char *) title, NULL };
  cause = posix_spawn_file_actions_adddup2 (&actions, pipe_ends[0],
                                            STDIN_FILENO);
  if (!cause)
    cause = posix_spawnp (&child, "pr", &actions, NULL, arguments, environ);
  if (cause == ENOENT)
    cause = posix_spawn (&child, "/usr/bin/pr", &actions, NULL, arguments,
                         environ);
  posix_spawn_file_actions_destroy (&actions);
  return cause;
}

void
start_pr (const char *title)
{
  flush_output ();
  const int cause
      = pipe2 (pipe_ends, O_CLOEXEC) == 0 ? spawn_pr (title) : errno;
  if (cause)
    error (STATUS_TROUBLE, cause, "cannot run pr");
  close (pipe_ends[0]);
  redirect_output (pipe_ends[1]);
}

void
finish_pr (void)
{
  redirect_output (STDOUT_FILENO);
  close (pipe_ends[1]);
  int status;
  while (waitpid (child, &status, 0) < 0)
    if (errno != EINTR)
      error (STATUS_TROUBLE, errno, "cannot wait for pr");
  if (status != 0)
    error (STATUS_TROUBLE, 0, "pr failed");
}

struct sink *
after_pages (void)
{
  static struct sink held = { .make_room = grow_sink };
  return &held;
}
