/* Sharing tasks among threads.  */

#include <config.h>

#include <unistd.h>

#include "support.h"
#include "support/crew.h"

enum
{
  MAX_TASKS = 20
};

struct tally
{
  int runs[MAX_TASKS];
  size_t failing;
};

static bool
count_run (void *context, size_t index)
{
  struct tally *tally = context;
  tally->runs[index]++;
  return index != tally->failing;
}

START_TEST (each_round_runs_its_tasks_once_and_tells_of_its_own_failure)
{
  uint64_t seed = _i;
  struct crew crew;
  form_crew (&crew, _i);
  for (int round = 0; round < 200; round++)
    {
      const size_t count = random_below (&seed, MAX_TASKS + 1);
      struct tally tally = { .failing = random_below (&seed, 2 * MAX_TASKS) };
      ck_assert_int_eq (run_tasks (&crew, count, count_run, &tally),
                        tally.failing >= count);
      for (size_t i = 0; i < MAX_TASKS; i++)
        if (i >= count || i <= tally.failing)
          ck_assert_int_eq (tally.runs[i], i < count);
    }
  dismiss_crew (&crew);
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

START_TEST (a_helper_that_fell_asleep_is_woken)
{
  pthread_barrier_t barrier;
  pthread_barrier_init (&barrier, NULL, 2);
  struct crew crew;
  form_crew (&crew, 2);
  for (int round = 0; round < 3; round++, usleep (50 * 1000))
    ck_assert (run_tasks (&crew, 2, meet_the_other, &barrier));
  ck_assert_int_eq (crew.helper_count, 1);
  dismiss_crew (&crew);
  pthread_barrier_destroy (&barrier);
}
END_TEST

void
add_crew_tests (TCase *tests)
{
  tcase_add_loop_test (
      tests, each_round_runs_its_tasks_once_and_tells_of_its_own_failure, 0,
      6);
  tcase_add_test (tests, a_helper_that_fell_asleep_is_woken);
}
