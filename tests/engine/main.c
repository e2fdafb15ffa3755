/* Runs the engine's tests, and reports each suite in TAP.

   usage: engine-tests [SUITE...]  */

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

/* After the tools, a suite for each step of the engine in turn.  */
static const struct
{
  const char *name;
  void (*add_tests) (TCase *tests);
} suites[]
    = { { "kernels", add_kernel_tests }, { "pool", add_pool_tests },
        { "text", add_text_tests },      { "runs", add_run_tests },
        { "ids", add_intern_tests },     { "reduce", add_reduce_tests },
        { "search", add_search_tests },  { "deviation", add_deviation_tests },
        { "edits", add_edits_tests },    { "compare", add_compare_tests },
        { "library", add_library_tests } };

enum
{
  SUITES = sizeof suites / sizeof *suites
};

static bool
named_suite_passes (const char *name)
{
  for (int i = 0; i < SUITES; i++)
    if (strcmp (name, suites[i].name) == 0)
      return passes (name, suites[i].add_tests);
  printf ("not ok - there is no suite %s\n", name);
  return false;
}

int
main (int argc, char **argv)
{
  const int count = argc > 1 ? argc - 1 : SUITES;
  printf ("1..%d\n# The best kernels here are %s.\n", count,
          ranked_kernels (0)->name);
  int failures = 0;
  for (int i = 0; i < count; i++)
    failures += !named_suite_passes (argc > 1 ? argv[i + 1] : suites[i].name);
  return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
