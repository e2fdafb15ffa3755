#include <config.h>

#include "output/output.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "error.h"
#include "gethrxtime.h"
#include "output/progress.h"
#include "output/writer.h"
#include "process/status.h"
#include "unicode/characters.h"
#include "xalloc.h"

enum
{
  /* Few system calls, and the bytes are still in the cache for each.  */
  BUFFER_BYTES = 256 << 10,
  BUFFERS = WRITER_BACKLOG + 1,

  /* So many are written without a thread, as the output may end soon.  */
  DIRECT_BUFFERS = 1,

  FLUSH_INTERVAL_NS = 10 * 1000 * 1000
};

static void make_room (struct sink *sink);

/* Allocated late, to reuse what the search has freed: fresh pages cost more
   than the formatting does.  */
static char *buffers[BUFFERS];
static struct sink output = { .make_room = make_room };
static int destination = STDOUT_FILENO;
static bool overlapped;

struct sink *
standard_output (void)
{
  return &output;
}

void
overlap_output (bool allowed)
{
  overlapped = allowed;
}

/* Exit if CAUSE is the errno value of a failed write.  */
static void
check_write (int cause)
{
  /* A reader that has seen enough wants no complaint.  */
  if (cause && cause != EPIPE)
    error (0, cause, "standard output");
  if (cause)
    exit (STATUS_TROUBLE);
}

/* Return true if buffer INDEX exists or can be had.  */
static bool
has_buffer (size_t index)
{
  return buffers[index] || (buffers[index] = malloc (BUFFER_BYTES));
}

static void
make_room (struct sink *sink)
{
  static uint64_t filled;
  static size_t current;
  const size_t next = (current + 1) % BUFFERS;
  if (!sink->start)
    buffers[current] = xmalloc (BUFFER_BYTES);
  else if (++filled > DIRECT_BUFFERS && overlapped
           && destination == STDOUT_FILENO && has_buffer (next)
           && start_writer ())
    {
      hide_progress ();
      check_write (write_later (sink_contents (sink)));
      current = next;
    }
  else
    flush_output ();
  sink->start = sink->next = buffers[current];
  sink->end = sink->start + BUFFER_BYTES;
}

static void
write_now (struct text text)
{
  check_write (wait_for_writer ());
  if (text.size == 0)
    return;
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

void
put_output (struct text text)
{
  if (text.size < BUFFER_BYTES / 8)
    put_text (&output, text);
  else
    {
      flush_output ();
      write_now (text);
    }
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
    check_write (errno);
}
