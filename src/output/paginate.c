#include <config.h>

#include "output/paginate.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "error.h"
#include "output/output.h"
#include "process/spawn.h"
#include "process/status.h"

static pid_t child;
static int pipe_ends[2];

static int
spawn_pr (const char *title)
{
  struct command command = { "pr", (const char *[]){ "pr", "-h", title, NULL },
                             pipe_ends[0], STDOUT_FILENO };
  const int cause = spawn (&command, &child);
  command.program = "/usr/bin/pr";
  return cause == ENOENT ? spawn (&command, &child) : cause;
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
  if (wait_for (child) != 0)
    error (STATUS_TROUBLE, 0, "pr failed");
}

struct sink *
after_pages (void)
{
  static struct sink held = { .make_room = grow_sink };
  return &held;
}
