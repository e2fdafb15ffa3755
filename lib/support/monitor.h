/* A lock and a condition, for threads that hand each other work many times a
   millisecond.  Waking a processor can take longer than that, above all a
   virtual one.  So a thread that waits stays awake for a while, offering its
   processor to others, before it sleeps.  */

#ifndef MYDIFF_SUPPORT_MONITOR_H
#define MYDIFF_SUPPORT_MONITOR_H

#include <pthread.h>
#include <stdatomic.h>

#include "support/types.h"

struct monitor
{
  pthread_mutex_t lock;
  pthread_cond_t has_news;
  atomic_uint news;
  int wakeful_threads, slow_yields;
};

#define MONITOR_INITIALIZER                                                   \
 {                                                                            \
  .lock = PTHREAD_MUTEX_INITIALIZER, .has_news = PTHREAD_COND_INITIALIZER     \
 }

void enter_monitor (struct monitor *monitor);
void leave_monitor (struct monitor *monitor);

/* From within MONITOR, say that what it guards has changed.  */
void spread_news (struct monitor *monitor);

/* Leave MONITOR until there is news.  */
void await_news (struct monitor *monitor);

void free_monitor (struct monitor *monitor);

#endif
