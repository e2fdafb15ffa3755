#include <config.h>

#include "output/output.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "error.h"
#include "gethrxtime.h"
#include "input/store.h"
#include "output/pager.h"
#include "output/progress.h"
#include "process/status.h"
#include "process/streams.h"
#include "unicode/characters.h"
#include "xalloc.h"

enum
{
  /* Few system calls, and the bytes are still in the cache for each.  */
  BUFFER_BYTES = 256 << 10,

  FLUSH_INTERVAL_NS = 10 * 1000 * 1000
};

static void make_room (struct sink *sink);
static void pass_on (struct sink *sink, struct text text);

static struct sink output = { .make_room = make_room, .pass_on = pass_on };
static int destination = STDOUT_FILENO;
static struct store held;
static bool is_holding;

struct sink *
standard_output (void)
{
  return &output;
}

/* Exit if CAUSE is the errno value of a failed write.  */
static void
check_write (int cause)
{
  if (cause == EPIPE && survives_reader ())
    return;

  /* If the reader has closed the pipe, no message is printed.  */
  if (cause && cause != EPIPE)
    error (0, cause, "standard output");
  if (cause)
    exit (STATUS_TROUBLE);
}

/* The buffer is allocated at the first write, so that it reuses memory which
   the search has freed.  Fresh pages cost more than the formatting does.  */
static void
make_room (struct sink *sink)
{
  if (sink->start)
    flush_output ();
  else
    {
      sink->start = sink->next = xmalloc (BUFFER_BYTES);
      sink->end = sink->start + BUFFER_BYTES;
    }
}

/* Return 0 or an errno value.  */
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

static void
write_now (struct text text)
{
  if (text.size == 0)
    return;
  if (is_holding)
    {
      put_text (&held.sink, text);
      return;
    }
  start_pager ();
  hide_progress ();
  check_write (write_fully (destination, text));
  allow_progress (ends_in_newline (text));
}

void
flush_output (void)
{
  write_now (sink_contents (&output));
  output.next = output.start;
}

static void
pass_on (struct sink *sink, struct text text)
{
  (void) sink;
  flush_output ();
  write_now (text);
}

void
put_output (struct text text)
{
  put_text (&output, text);
}

void
flush_output_soon (void)
{
  static xtime_t due;
  if (output.next != output.start && gethrxtime () >= due)
    {
      flush_output ();
      due = gethrxtime () + FLUSH_INTERVAL_NS;
    }
}

bool
await_input (int descriptor, int milliseconds)
{
  if (milliseconds != 0)
    flush_output ();
  struct pollfd ends[] = { { descriptor, POLLIN }, { destination, 0 } };
  int ready;
  while ((ready = poll_streams (ends, 2, milliseconds)) < 0 && errno == EINTR)
    continue;
  if (ready > 0 && ends[1].revents)
    {
      raise (SIGPIPE);
      check_write (EPIPE);
    }
  return ready != 0;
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
hold_output (void)
{
  held = new_store (NULL, 0);
  is_holding = true;
}

void
stop_holding_output (void)
{
  if (is_holding)
    flush_output ();
  is_holding = false;
}

void
put_held_output (void)
{
  const struct text text = store_contents (&held);
  if (held.sink.failed)
    error (STATUS_TROUBLE, held.error, "cannot keep the patch in %s",
           held.folder ? held.folder : "memory");
  put_output (text);
}

void
close_output (void)
{
  flush_output ();

  /* Some file systems report a full disk only on closing.  A duplicate is
     closed, so that colors can still be reset on the way out.  */
  const int duplicate = dup (STDOUT_FILENO);
  if (duplicate >= 0 && close (duplicate) != 0 && errno != EINTR)
    check_write (errno);
}
