/* Waiting for input from pipes and FIFOs.  */

#ifndef MYDIFF_PROCESS_STREAMS_H
#define MYDIFF_PROCESS_STREAMS_H

#include <poll.h>

/* Do what poll does for the COUNT STREAMS, but also notice the end of a named
   FIFO on macOS, where poll does not report it.  A negative number of
   MILLISECONDS means no limit.  */
int poll_streams (struct pollfd *streams, nfds_t count, int milliseconds);

#endif
