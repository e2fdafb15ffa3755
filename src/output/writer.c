#include <config.h>

#include "output/writer.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "engine.h"
#include "unicode/characters.h"

static struct monitor monitor = MONITOR_INITIALIZER;
static struct text backlog[WRITER_BACKLOG + 1];
static uint64_t queued, written;
static int failure;

int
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

static void *
write_backlog (void *unused)
{
  enter_monitor (&monitor);
  while (!failure)
    {
      while (written == queued)
        await_news (&monitor);
      const struct text text = backlog[written % (WRITER_BACKLOG + 1)];
      leave_monitor (&monitor);
      const int cause = write_fully (STDOUT_FILENO, text);
      enter_monitor (&monitor);
      failure = cause;
      written++;
      spread_news (&monitor);
    }
  leave_monitor (&monitor);
  return unused;
}

bool
start_writer (void)
{
  static bool tried, running;
  pthread_t thread;
  if (!tried && start_thread (&thread, write_backlog, NULL))
    {
      pthread_detach (thread);
      running = true;
    }
  tried = true;
  return running;
}

static int
wait_for_backlog (uint64_t most)
{
  enter_monitor (&monitor);
  while (!failure && queued - written > most)
    await_news (&monitor);
  const int cause = failure;
  leave_monitor (&monitor);
  return cause;
}

int
write_later (struct text text)
{
  enter_monitor (&monitor);
  backlog[queued++ % (WRITER_BACKLOG + 1)] = text;
  spread_news (&monitor);
  leave_monitor (&monitor);
  return wait_for_backlog (WRITER_BACKLOG);
}

int
wait_for_writer (void)
{
  return wait_for_backlog (0);
}
