#include <config.h>

#include "support/monitor.h"

#include <sched.h>

void
announce_change (struct monitor *monitor)
{
  monitor->change_count++;
  pthread_cond_broadcast (&monitor->changed);
}

/* Waking a processor that has gone idle takes longer than many tasks do, above
   all in a virtual machine.  So a thread stays awake for about a millisecond,
   and meanwhile yields to any other that can run.  */
void
await_change (struct monitor *monitor)
{
  enum
  {
    MAX_YIELDS = 2000
  };
  const unsigned int seen = monitor->change_count;
  pthread_mutex_unlock (&monitor->lock);
  for (int i = 0; i < MAX_YIELDS && monitor->change_count == seen; i++)
    sched_yield ();
  while (pthread_mutex_trylock (&monitor->lock) != 0)
    sched_yield ();
  if (monitor->change_count == seen)
    pthread_cond_wait (&monitor->changed, &monitor->lock);
}

void
free_monitor (struct monitor *monitor)
{
  pthread_cond_destroy (&monitor->changed);
  pthread_mutex_destroy (&monitor->lock);
}
