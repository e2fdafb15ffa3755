/* A lock, and a way to wait until the state that it guards has changed.  */

#ifndef MYDIFF_SUPPORT_MONITOR_H
#define MYDIFF_SUPPORT_MONITOR_H

#include <pthread.h>
#include <stdatomic.h>

struct monitor
{
  pthread_mutex_t lock;
  pthread_cond_t changed;
  atomic_uint change_count;
};

#define MONITOR_INITIALIZER                                                   \
 {                                                                            \
  PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER                         \
 }

/* With the lock of MONITOR held, tell all waiting threads of a change.  */
void announce_change (struct monitor *monitor);

/* Release the lock of MONITOR until a change is announced.  The wait may also end
   early, so the caller checks its condition again.  */
void await_change (struct monitor *monitor);

/* Release what MONITOR holds.  */
void free_monitor (struct monitor *monitor);

#endif
