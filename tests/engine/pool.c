/* Sharing tasks among threads.  */

#include <config.h>

#include <unistd.h>

#include "support.h"
#include "support/pool.h"

enum
{
  MAX_TASKS = 20
};

struct runs_seen
{
  int runs[MAX_TASKS];
  size_t failing;
};

static bool
count_run (void *context, size_t index)
{
  struct runs_seen *runs_seen = context;
  runs_seen->runs[index]++;
  return index != runs_seen->failing;
}

START_TEST (each_round_runs_its_tasks_once_and_tells_of_its_own_failure)
{
  uint64_t seed = _i;
  struct thread_pool pool;
  init_pool (&pool, _i);
  for (int round = 0; round < 200; round++)
    {
      const size_t count = random_below (&seed, MAX_TASKS + 1);
      struct runs_seen runs_seen
          = { .failing = random_below (&seed, 2 * MAX_TASKS) };
      ck_assert_int_eq (run_tasks (&pool, count, count_run, &runs_seen),
                        runs_seen.failing >= count);
      for (size_t i = 0; i < MAX_TASKS; i++)
        if (i >= count || i <= runs_seen.failing)
          ck_assert_int_eq (runs_seen.runs[i], i < count);
    }
  stop_pool (&pool);
}
END_TEST

/* Neither of two tasks ends before the other has begun.  */
static bool
meet_the_other (void *barrier, size_t index)
{
  (void) index;
  pthread_barrier_wait (barrier);
  return true;
}

START_TEST (a_worker_that_fell_asleep_is_woken)
{
  pthread_barrier_t barrier;
  pthread_barrier_init (&barrier, NULL, 2);
  struct thread_pool pool;
  init_pool (&pool, 2);
  for (int round = 0; round < 3; round++, usleep (50 * 1000))
    ck_assert (run_tasks (&pool, 2, meet_the_other, &barrier));
  ck_assert_int_eq (pool.worker_count, 1);
  stop_pool (&pool);
  pthread_barrier_destroy (&barrier);
}
END_TEST

void
add_pool_tests (TCase *tests)
{
  tcase_add_loop_test (
      tests, each_round_runs_its_tasks_once_and_tells_of_its_own_failure, 0,
      6);
  tcase_add_test (tests, a_worker_that_fell_asleep_is_woken);
}
