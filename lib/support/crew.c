#include <config.h>

#include "support/crew.h"

void
form_crew (struct crew *crew, int jobs)
{
  *crew = (struct crew){ .size = max_index (min_index (jobs, MAX_JOBS), 1),
                         .monitor = MONITOR_INITIALIZER };
}

/* From within the monitor, do a task of the present round.  Return false if
   none is left.  */
static bool
take_task (struct crew *crew)
{
  struct round *round = &crew->round;
  if (round->failed || round->claimed == round->count)
    return false;
  const size_t index = round->claimed++;
  round->running++;
  leave_monitor (&crew->monitor);
  const bool ok = round->task (round->context, index);
  enter_monitor (&crew->monitor);
  round->failed |= !ok;
  if (--round->running == 0)
    spread_news (&crew->monitor);
  return true;
}

static void *
help (void *argument)
{
  struct crew *crew = argument;
  enter_monitor (&crew->monitor);
  while (!crew->dismissed)
    if (!take_task (crew))
      await_news (&crew->monitor);
  leave_monitor (&crew->monitor);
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

  enter_monitor (&crew->monitor);
  crew->round
      = (struct round){ .task = task, .context = context, .count = count };
  spread_news (&crew->monitor);
  leave_monitor (&crew->monitor);
  recruit (crew, count);

  enter_monitor (&crew->monitor);
  while (take_task (crew))
    continue;
  while (crew->round.running > 0)
    await_news (&crew->monitor);
  const bool failed = crew->round.failed;
  leave_monitor (&crew->monitor);
  return !failed;
}

void
dismiss_crew (struct crew *crew)
{
  enter_monitor (&crew->monitor);
  crew->dismissed = true;
  spread_news (&crew->monitor);
  leave_monitor (&crew->monitor);
  while (crew->helper_count > 0)
    pthread_join (crew->helpers[--crew->helper_count], NULL);
  free_monitor (&crew->monitor);
}
