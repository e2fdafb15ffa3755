# Every test program speaks TAP.

TAP_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) \
  $(top_srcdir)/gnulib/build-aux/tap-driver.sh
TEST_EXTENSIONS = .py
LOG_DRIVER = $(TAP_DRIVER)
PY_LOG_DRIVER = $(TAP_DRIVER)
PY_LOG_COMPILER = $(PYTHON) -B $(top_srcdir)/tests/harness.py
AM_TESTS_ENVIRONMENT = export BUILD_DIR='$(abs_top_builddir)' CC='$(CC)';

TESTS =
check_PROGRAMS = tests/mydiff-tunable

# The command, with thresholds that the tests can set.
tests_mydiff_tunable_SOURCES = src/main.c tests/thresholds.c
tests_mydiff_tunable_LDADD = $(COMMAND_LIBS)
tests_mydiff_tunable_DEPENDENCIES = $(COMMAND_ARCHIVES)

if HAVE_ENGINE_TESTS
TESTS += tests/engine-tests
check_PROGRAMS += tests/engine-tests
endif
tests_engine_tests_SOURCES = tests/engine/pool.c tests/engine/deviation.c \
  tests/engine/runs.c tests/engine/intern.c \
  tests/engine/kernels.c tests/engine/library.c tests/engine/main.c \
  tests/engine/script.h tests/engine/search.c tests/engine/support.c \
  tests/engine/support.h tests/engine/text.c
tests_engine_tests_CPPFLAGS = -I$(top_srcdir)/lib
tests_engine_tests_CFLAGS =
tests_engine_tests_LDADD = lib/libengine.a $(CHECK_LIBS)

COMMAND_TESTS = tests/paths.py tests/scale.py tests/faults.py \
  tests/callers.py tests/changing.py \
  tests/choosing.py tests/decoding.py tests/differential.py \
  tests/external.py tests/honesty.py tests/installed.py tests/loose.py tests/misreading.py \
  tests/options.py \
  tests/patches.py tests/patterns.py tests/reader.py tests/status.py \
  tests/streams.py \
  tests/summaries.py tests/terminal.py tests/trees.py tests/views.py
if HAVE_COMMAND_TESTS
TESTS += $(COMMAND_TESTS)
endif
EXTRA_DIST += $(COMMAND_TESTS) tests/harness.py tests/release.py tests/replay.py \
  tests/oracle.py tests/release-client.c tests/saboteur.c
