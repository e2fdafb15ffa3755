#include <config.h>

#include "support/monitor.h"

#include <sched.h>
#include <time.h>

enum
{
  /* Most pauses between two rounds of work are shorter.  */
  WAKEFUL_MICROSECONDS = 2000,

  /* If yielding takes this long more than once, others want the processor.  */
  SLOW_YIELD_MICROSECONDS = 1000,
  MAX_SLOW_YIELDS = 2,

  /* Many waiting threads would use up a container's share of time.  */
  MAX_WAKEFUL_THREADS = 3,

  /* The lock is held for less time than these take.  */
  LOCK_TRIES = 512
};

static int64_t
microseconds (void)
{
  struct timespec now = { 0 };
  clock_gettime (CLOCK_MONOTONIC, &now);
  return now.tv_sec * INT64_C (1000000) + now.tv_nsec / 1000;
}

void
enter_monitor (struct monitor *monitor)
{
  for (int i = 0; i < LOCK_TRIES; i++)
    if (pthread_mutex_trylock (&monitor->lock) == 0)
      return;
  pthread_mutex_lock (&monitor->lock);
}

void
leave_monitor (struct monitor *monitor)
{
  pthread_mutex_unlock (&monitor->lock);
}

void
spread_news (struct monitor *monitor)
{
  monitor->news++;
  pthread_cond_broadcast (&monitor->has_news);
}

/* Stay awake for a while, or until MONITOR has more than KNOWN news.  Return
   false if the machine is so busy that a sleeper gets its turn sooner.  */
static bool
watch_for_news (const struct monitor *monitor, unsigned int known)
{
  const int64_t start = microseconds ();
  for (int64_t now = start;
       monitor->news == known && now - start < WAKEFUL_MICROSECONDS;)
    {
      const int64_t before = now;
      sched_yield ();
      now = microseconds ();
      if (now - before > SLOW_YIELD_MICROSECONDS)
        return false;
    }
  return true;
}

void
await_news (struct monitor *monitor)
{
  const unsigned int known = monitor->news;
  if (monitor->slow_yields < MAX_SLOW_YIELDS
      && monitor->wakeful_threads < MAX_WAKEFUL_THREADS)
    {
      monitor->wakeful_threads++;
      leave_monitor (monitor);
      const bool worthwhile = watch_for_news (monitor, known);
      enter_monitor (monitor);
      monitor->wakeful_threads--;
      monitor->slow_yields += !worthwhile;
    }
  while (monitor->news == known)
    pthread_cond_wait (&monitor->has_news, &monitor->lock);
}

void
free_monitor (struct monitor *monitor)
{
  pthread_cond_destroy (&monitor->has_news);
  pthread_mutex_destroy (&monitor->lock);
}
