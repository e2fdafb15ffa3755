#include <config.h>

#include "crew.h"

#include <sched.h>

/* A waiting thread offers its processor to others so many times before it
   sleeps.  That spans a millisecond or two.  */
enum
{
  WAKEFUL_YIELDS = 2048
};

void
form_crew (struct crew *crew, int jobs)
{
  *crew = (struct crew){ .size = max_index (min_index (jobs, MAX_JOBS), 1),
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .has_news = PTHREAD_COND_INITIALIZER };
}

/* The lock is never held for long.  */
static void
lock_wakefully (struct crew *crew)
{
  for (int i = 0; i < WAKEFUL_YIELDS; i++, sched_yield ())
    if (pthread_mutex_trylock (&crew->lock) == 0)
      return;
  pthread_mutex_lock (&crew->lock);
}

/* The next three are called with the lock held.  */

static void
spread_news (struct crew *crew)
{
  crew->news++;
  pthread_cond_broadcast (&crew->has_news);
}

static void
await_news (struct crew *crew)
{
  const unsigned int known = crew->news;
  pthread_mutex_unlock (&crew->lock);
  for (int i = 0; i < WAKEFUL_YIELDS && crew->news == known; i++)
    sched_yield ();
  lock_wakefully (crew);
  while (crew->news == known)
    pthread_cond_wait (&crew->has_news, &crew->lock);
}

/* Do a task of the present round; return false if none is left.  */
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
  lock_wakefully (crew);
  round->failed |= !ok;
  if (--round->running == 0)
    spread_news (crew);
  return true;
}

static void *
help (void *argument)
{
  struct crew *crew = argument;
  lock_wakefully (crew);
  while (!crew->dismissed)
    if (!take_task (crew))
      await_news (crew);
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

  lock_wakefully (crew);
  crew->round
      = (struct round){ .task = task, .context = context, .count = count };
  spread_news (crew);
  pthread_mutex_unlock (&crew->lock);
  recruit (crew, count);

  lock_wakefully (crew);
  while (take_task (crew))
    continue;
  while (crew->round.running > 0)
    await_news (crew);
  const bool failed = crew->round.failed;
  pthread_mutex_unlock (&crew->lock);
  return !failed;
}

void
dismiss_crew (struct crew *crew)
{
  lock_wakefully (crew);
  crew->dismissed = true;
  spread_news (crew);
  pthread_mutex_unlock (&crew->lock);
  while (crew->helper_count > 0)
    pthread_join (crew->helpers[--crew->helper_count], NULL);
  pthread_cond_destroy (&crew->has_news);
  pthread_mutex_destroy (&crew->lock);
}
