#include <config.h>

#include "monitor.h"

#include <sched.h>

/* So many take a millisecond or two.  */
enum
{
  WAKEFUL_YIELDS = 2048
};

void
enter_monitor (struct monitor *monitor)
{
  for (int i = 0; i < WAKEFUL_YIELDS; i++, sched_yield ())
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

void
await_news (struct monitor *monitor)
{
  const unsigned int known = monitor->news;
  leave_monitor (monitor);
  for (int i = 0; i < WAKEFUL_YIELDS && monitor->news == known; i++)
    sched_yield ();
  enter_monitor (monitor);
  while (monitor->news == known)
    pthread_cond_wait (&monitor->has_news, &monitor->lock);
}

void
free_monitor (struct monitor *monitor)
{
  pthread_cond_destroy (&monitor->has_news);
  pthread_mutex_destroy (&monitor->lock);
}
