#include <config.h>

#include "writer.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "characters.h"
#include "interrupt.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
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
  pthread_mutex_lock (&lock);
  while (!failure)
    {
      while (written == queued)
        pthread_cond_wait (&changed, &lock);
      const struct text text = backlog[written % (WRITER_BACKLOG + 1)];
      pthread_mutex_unlock (&lock);
      const int cause = write_fully (STDOUT_FILENO, text);
      pthread_mutex_lock (&lock);
      failure = cause;
      written++;
      pthread_cond_signal (&changed);
    }
  pthread_mutex_unlock (&lock);
  return unused;
}

bool
start_writer (void)
{
  static bool tried, running;
  pthread_t thread;
  if (!tried && start_helper (&thread, write_backlog, NULL))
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
  pthread_mutex_lock (&lock);
  while (!failure && queued - written > most)
    pthread_cond_wait (&changed, &lock);
  const int cause = failure;
  pthread_mutex_unlock (&lock);
  return cause;
}

int
write_later (struct text text)
{
  pthread_mutex_lock (&lock);
  backlog[queued++ % (WRITER_BACKLOG + 1)] = text;
  pthread_mutex_unlock (&lock);
  pthread_cond_signal (&changed);
  return wait_for_backlog (WRITER_BACKLOG);
}

int
wait_for_writer (void)
{
  return wait_for_backlog (0);
}
