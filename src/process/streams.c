/* select does report the end of a FIFO on macOS.  It cannot replace poll,
   because it takes only low descriptors and cannot watch an output for errors
   alone.  So select is asked whenever poll has been silent for a while.  */

#include <config.h>

#include "process/streams.h"

#include <stdbool.h>
#include <stddef.h>
#include <sys/select.h>

enum
{
  SILENCE_MS = 100
};

/* Return true if select says that a read from DESCRIPTOR would not block.  */
static bool
is_readable (int descriptor)
{
  if (descriptor < 0 || descriptor >= FD_SETSIZE)
    return false;
  fd_set set;
  FD_ZERO (&set);
  FD_SET (descriptor, &set);
  return select (descriptor + 1, &set, NULL, NULL, &(struct timeval){ 0 }) > 0;
}

/* Mark the inputs among the COUNT STREAMS that are readable, and return how
   many there are.  */
static int
mark_readable (struct pollfd *streams, nfds_t count)
{
  int ready = 0;
  for (nfds_t i = 0; i < count; i++)
    if (streams[i].events & POLLIN && is_readable (streams[i].fd))
      {
        streams[i].revents = POLLIN;
        ready++;
      }
  return ready;
}

int
poll_streams (struct pollfd *streams, nfds_t count, int milliseconds)
{
  for (;;)
    {
      const bool is_last = 0 <= milliseconds && milliseconds <= SILENCE_MS;
      int ready = poll (streams, count, is_last ? milliseconds : SILENCE_MS);
      if (ready == 0)
        ready = mark_readable (streams, count);
      if (ready != 0 || is_last)
        return ready;
      if (milliseconds > 0)
        milliseconds -= SILENCE_MS;
    }
}
