/* Runs the engine's tests, and reports each in TAP.  */

#include <config.h>

#include <stdio.h>

#include "support.h"

enum
{
  /* Until a test counts as hung, even under an emulator.  */
  PATIENCE_SECONDS = 300
};

/* Each area is a suite of its own, so that it makes one line of TAP however
   many seeds it tries.  */
static bool
passes (const char *name, void (*add_tests) (TCase *tests))
{
  Suite *suite = suite_create (name);
  TCase *tests = tcase_create (name);
  add_tests (tests);
  tcase_set_timeout (tests, PATIENCE_SECONDS);
  suite_add_tcase (suite, tests);
  SRunner *runner = srunner_create (suite);
  fflush (stdout);
  srunner_run_all (runner, CK_NORMAL);
  const bool passed
      = srunner_ntests_run (runner) > 0 && srunner_ntests_failed (runner) == 0;
  srunner_free (runner);
  printf ("%s - %s\n", passed ? "ok" : "not ok", name);
  return passed;
}

int
main (void)
{
  printf ("1..8\n# The best kernels here are %s.\n", ranked_kernels (0)->name);
  int failures = !passes ("kernels", add_kernel_tests);
  failures += !passes ("pool", add_pool_tests);
  failures += !passes ("intern", add_intern_tests);
  failures += !passes ("search", add_search_tests);
  failures += !passes ("deviation", add_deviation_tests);
  failures += !passes ("text", add_text_tests);
  failures += !passes ("runs", add_run_tests);
  failures += !passes ("library", add_library_tests);
  return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
