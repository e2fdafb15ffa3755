#include <config.h>

#include "support/crew.h"

void
form_crew (struct crew *crew, int jobs)
{
  *crew = (struct crew){ .size = max_index (min_index (jobs, MAX_JOBS), 1),
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .changed = PTHREAD_COND_INITIALIZER };
}

/* With the lock held, do a task of the present round.  Return false if
   none is left.  */
static bool
take_task (struct crew *crew)
{
  struct round *round = &crew->round;
  if (round->failed || round->claimed == round->count)
    return false;
  const size_t index = round->claimed++;
  round->running++;
  pthread_mutex_unlock (&crew->lock);
  const bool ok = round->task (round->context, index);
  pthread_mutex_lock (&crew->lock);
  round->failed |= !ok;
  if (--round->running == 0)
    pthread_cond_broadcast (&crew->changed);
  return true;
}

static void *
help (void *argument)
{
  struct crew *crew = argument;
  pthread_mutex_lock (&crew->lock);
  while (!crew->dismissed)
    if (!take_task (crew))
      pthread_cond_wait (&crew->changed, &crew->lock);
  pthread_mutex_unlock (&crew->lock);
  return NULL;
}

/* Start helpers until COUNT threads can work, or one fails to start.  */
static void
recruit (struct crew *crew, size_t count)
{
  while ((size_t) crew->helper_count + 1 < min_size (count, crew->size))
    if (start_thread (&crew->helpers[crew->helper_count], help, crew))
      crew->helper_count++;
    else
      crew->size = crew->helper_count + 1;
}

bool
run_tasks (struct crew *crew, size_t count, task_function *task, void *context)
{
  if (crew_size (crew) == 1 || count == 1)
    {
      size_t done = 0;
      while (done < count && task (context, done))
        done++;
      return done == count;
    }

  pthread_mutex_lock (&crew->lock);
  crew->round
      = (struct round){ .task = task, .context = context, .count = count };
  pthread_cond_broadcast (&crew->changed);
  pthread_mutex_unlock (&crew->lock);
  recruit (crew, count);

  pthread_mutex_lock (&crew->lock);
  while (take_task (crew))
    continue;
  while (crew->round.running > 0)
    pthread_cond_wait (&crew->changed, &crew->lock);
  const bool failed = crew->round.failed;
  pthread_mutex_unlock (&crew->lock);
  return !failed;
}

void
dismiss_crew (struct crew *crew)
{
  pthread_mutex_lock (&crew->lock);
  crew->dismissed = true;
  pthread_cond_broadcast (&crew->changed);
  pthread_mutex_unlock (&crew->lock);
  while (crew->helper_count > 0)
    pthread_join (crew->helpers[--crew->helper_count], NULL);
  pthread_cond_destroy (&crew->changed);
  pthread_mutex_destroy (&crew->lock);
}
