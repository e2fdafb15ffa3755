#include <config.h>

#include "output.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "characters.h"
#include "error.h"
#include "gethrxtime.h"
#include "options.h"
#include "progress.h"

enum
{
  /* Few system calls, and the bytes are still in the cache for each.  */
  BUFFER_BYTES = 128 << 10,
  FLUSH_INTERVAL_NS = 10 * 1000 * 1000
};

static void drain (struct sink *sink);

static char buffer[BUFFER_BYTES];
static struct sink output
    = { buffer, buffer, buffer + sizeof buffer, drain, false };
static int destination = STDOUT_FILENO;

struct sink *
standard_output (void)
{
  return &output;
}

/* Write all of TEXT to DESCRIPTOR; return 0 or an errno value.  */
static int
write_fully (int descriptor, struct text text)
{
  while (text.size > 0)
    {
      const ssize_t count = write (descriptor, text.bytes, text.size);
      if (count > 0)
        text = skip_bytes (text, count);
      else if (count == 0)
        return ENOSPC;
      else if (errno == EAGAIN)
        poll (&(struct pollfd){ .fd = descriptor, .events = POLLOUT }, 1, -1);
      else if (errno != EINTR)
        return errno;
    }
  return 0;
}

static _Noreturn void
fail_to_write (int cause)
{
  /* A reader that has seen enough wants no complaint.  */
  if (cause != EPIPE)
    error (0, cause, "standard output");
  exit (STATUS_TROUBLE);
}

static void
drain (struct sink *sink)
{
  const struct text text = sink_contents (sink);
  if (text.size == 0)
    return;
  hide_progress ();
  const int cause = write_fully (destination, text);
  if (cause)
    fail_to_write (cause);
  allow_progress (ends_in_newline (text));
  sink->next = sink->start;
}

void
flush_output (void)
{
  drain (&output);
}

void
flush_output_soon (void)
{
  static xtime_t due;
  if (output.next > output.start && gethrxtime () >= due)
    {
      flush_output ();
      due = gethrxtime () + FLUSH_INTERVAL_NS;
    }
}

void
write_diagnostics (struct text text)
{
  if (text.size == 0)
    return;
  flush_output ();
  hide_progress ();
  write_fully (STDERR_FILENO, text);
  allow_progress (true);
}

void
redirect_output (int descriptor)
{
  flush_output ();
  destination = descriptor;
}

void
close_output (void)
{
  flush_output ();

  /* Some file systems report a full disk only on closing.  A duplicate is
     closed, so that colors can still be reset on the way out.  */
  const int duplicate = dup (STDOUT_FILENO);
  if (duplicate >= 0 && close (duplicate) != 0 && errno != EINTR)
    fail_to_write (errno);
}
