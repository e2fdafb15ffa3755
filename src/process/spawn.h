/* Starting other programs.  */

#ifndef MYDIFF_PROCESS_SPAWN_H
#define MYDIFF_PROCESS_SPAWN_H

#include <sys/types.h>

struct command
{
  const char *program; /* Found on the PATH, unless it has a slash.  */
  const char *const *arguments;
  int input, output;    /* Descriptors for it to read and write.  */
  const char *variable; /* NAME=VALUE to add to its environment, or null.  */
};

/* Start COMMAND with the signals of a fresh process.  Return 0 or an errno
   value.  */
int spawn (const struct command *command, pid_t *child);

/* Return the status of CHILD as waitpid gives it, or -1.  */
int wait_for (pid_t child);

#endif
