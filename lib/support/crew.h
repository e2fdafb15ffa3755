/* Threads that share rounds of independent tasks.  A comparison has many
   short rounds, so the same helpers serve them all.  */

#ifndef MYDIFF_SUPPORT_CREW_H
#define MYDIFF_SUPPORT_CREW_H

#include "support/thread.h"
#include "support/thresholds.h"

/* Do the task numbered INDEX, and return false if it fails.  */
typedef bool task_function (void *context, size_t index);

struct round
{
  task_function *task;
  void *context;
  size_t count, claimed, running;
  bool failed;
};

struct crew
{
  int size; /* The most threads to use, the caller's among them.  */
  int helper_count;
  pthread_t helpers[MAX_JOBS];

  pthread_mutex_t lock; /* For the rest.  */
  pthread_cond_t changed;
  struct round round;
  bool dismissed;
};

/* Make CREW one of up to JOBS threads.  None starts before it is needed.  */
void form_crew (struct crew *crew, int jobs);

/* Run TASK for each index below COUNT, on this thread alone if CREW is null.
   Return true if all succeed.  A task must not use the same crew.  Threads
   that cannot start leave their share to the others.  */
bool run_tasks (struct crew *crew, size_t count, task_function *task,
                void *context);

/* Wait for the helpers of CREW to end.  */
void dismiss_crew (struct crew *crew);

static inline int
crew_size (const struct crew *crew)
{
  return crew ? crew->size : 1;
}

/* Return CREW if it has several threads and SIZE reaches the threshold NAME,
   else null.  */
static inline struct crew *
crew_if (struct crew *crew, enum threshold name, uint64_t size)
{
  return crew_size (crew) > 1 && takes_path (name, size) ? crew : NULL;
}

#endif
