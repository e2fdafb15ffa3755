#include <config.h>

#include "input/filter.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "input/reader.h"
#include "process/spawn.h"
#include "support/allocate.h"
#include "xvasprintf.h"

#define NAME_VARIABLE "MYDIFF_FILE"

/* Opening a FIFO waits for its writer, which may be waiting for the other
   filter.  So that is left to the shell.  */
static const char opening_script[]
    = "exec sh -c \"$0\" <\"$" NAME_VARIABLE "\"";

/* Start COMMAND on INPUT, which then reads from it.  Return 0 or an errno
   value.  */
static int
start_filter (const char *command, struct input *input, pid_t *child)
{
  int ends[2];
  if (pipe2 (ends, O_CLOEXEC) != 0)
    return errno;
  char *variable = xasprintf (NAME_VARIABLE "=%s", input->file->name);
  const bool is_open = input->descriptor >= 0;
  const char *const plain[] = { "sh", "-c", command, NULL };
  const char *const opening[] = { "sh", "-c", opening_script, command, NULL };
  rewind_input (input);
  const int cause
      = spawn (&(struct command){ "/bin/sh", is_open ? plain : opening,
                                  is_open ? input->descriptor : STDIN_FILENO,
                                  ends[1], variable },
               child);
  release (variable);
  close (ends[1]);
  read_from_pipe (input, ends[0]);
  return cause;
}

/* Return true if CHILD, the filter for the file NAME, succeeds.  */
static bool
finish_filter (pid_t child, const char *name, struct messages *messages)
{
  const int status = wait_for (child);
  if (status < 0)
    remark (messages, "%s: cannot wait for the filter: %s", name,
            strerror (errno));
  else if (WIFSIGNALED (status))
    remark (messages, "%s: the filter was killed by signal %d", name,
            WTERMSIG (status));
  else if (status != 0)
    remark (messages, "%s: the filter failed with status %d", name,
            WEXITSTATUS (status));
  return status == 0;
}

bool
filter_inputs (const char *command, struct input inputs[SIDES], int jobs,
               struct messages *messages)
{
  pid_t children[SIDES] = { 0, 0 };
  bool ok = true;
  for (enum side side = OLD; side < SIDES && ok; side++)
    {
      const int cause
          = inputs[side].needs_filter
                ? start_filter (command, &inputs[side], &children[side])
                : 0;
      if (cause)
        {
          remark (messages, "%s: cannot start the filter: %s",
                  inputs[side].file->name, strerror (cause));
          children[side] = 0;
          ok = false;
        }
    }
  if (ok)
    drain_inputs (inputs, jobs);
  for (enum side side = OLD; side < SIDES; side++)
    if (children[side])
      {
        /* Closing its pipe ends a filter that we could not read to the
           end.  */
        close (inputs[side].descriptor);
        inputs[side].descriptor = -1;
        const bool succeeded = finish_filter (
            children[side], inputs[side].file->name, messages);
        struct recording *recording = inputs[side].recording;
        if (recording && succeeded && recording->at_end)
          recording->error = 0;
        ok &= succeeded;
      }
  return ok;
}
