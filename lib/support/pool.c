#include <config.h>

#include "support/pool.h"

void
init_pool (struct thread_pool *pool, int jobs)
{
  *pool = (struct thread_pool){ .size
                                = max_index (min_index (jobs, MAX_JOBS), 1),
                                .monitor = MONITOR_INITIALIZER };
}

/* With the lock held, do a task of the present round.  Return false if
   none is left.  */
static bool
take_task (struct thread_pool *pool)
{
  struct round *round = &pool->round;
  if (round->failed || round->claimed == round->count)
    return false;
  const size_t index = round->claimed++;
  round->running++;
  pthread_mutex_unlock (&pool->monitor.lock);
  const bool ok = round->task (round->context, index);
  pthread_mutex_lock (&pool->monitor.lock);
  round->failed |= !ok;
  if (--round->running == 0)
    announce_change (&pool->monitor);
  return true;
}

static void *
serve (void *argument)
{
  struct thread_pool *pool = argument;
  pthread_mutex_lock (&pool->monitor.lock);
  while (!pool->is_stopping)
    if (!take_task (pool))
      await_change (&pool->monitor);
  pthread_mutex_unlock (&pool->monitor.lock);
  return NULL;
}

/* Start workers until COUNT threads can work, or one fails to start.  */
static void
start_workers (struct thread_pool *pool, size_t count)
{
  while ((size_t) pool->worker_count + 1 < min_size (count, pool->size))
    if (start_thread (&pool->workers[pool->worker_count], serve, pool))
      pool->worker_count++;
    else
      pool->size = pool->worker_count + 1;
}

bool
run_tasks (struct thread_pool *pool, size_t count, task_function *task,
           void *context)
{
  if (pool_size (pool) == 1 || count == 1)
    {
      size_t done = 0;
      while (done < count && task (context, done))
        done++;
      return done == count;
    }

  pthread_mutex_lock (&pool->monitor.lock);
  pool->round
      = (struct round){ .task = task, .context = context, .count = count };
  announce_change (&pool->monitor);
  pthread_mutex_unlock (&pool->monitor.lock);
  start_workers (pool, count);

  pthread_mutex_lock (&pool->monitor.lock);
  while (take_task (pool))
    continue;
  while (pool->round.running > 0)
    await_change (&pool->monitor);
  const bool failed = pool->round.failed;
  pthread_mutex_unlock (&pool->monitor.lock);
  return !failed;
}

void
stop_pool (struct thread_pool *pool)
{
  pthread_mutex_lock (&pool->monitor.lock);
  pool->is_stopping = true;
  announce_change (&pool->monitor);
  pthread_mutex_unlock (&pool->monitor.lock);
  while (pool->worker_count > 0)
    pthread_join (pool->workers[--pool->worker_count], NULL);
  free_monitor (&pool->monitor);
}
