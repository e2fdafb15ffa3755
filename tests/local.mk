# Every test program speaks TAP.

TAP_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) \
  $(top_srcdir)/gnulib/build-aux/tap-driver.sh
TEST_EXTENSIONS = .py
LOG_DRIVER = $(TAP_DRIVER)
PY_LOG_DRIVER = $(TAP_DRIVER)
PY_LOG_COMPILER = $(PYTHON) -B $(top_srcdir)/tests/helpers/harness.py
AM_TESTS_ENVIRONMENT = export BUILD_DIR='$(abs_top_builddir)' CC='$(CC)';

TESTS =
check_PROGRAMS = tests/mydiff-tunable tests/draw

# The generator of text, for the command's tests.
UNTIDY_SOURCES = tests/helpers/untidy.c tests/helpers/untidy.h
tests_draw_SOURCES = tests/helpers/draw.c $(UNTIDY_SOURCES)
tests_draw_CPPFLAGS = -I$(top_srcdir)/lib
tests_draw_CFLAGS =
tests_draw_LDADD = lib/libengine.a

# The command, with thresholds that the tests can set.
TUNABLE_SOURCES = tests/helpers/thresholds.c tests/helpers/tuning.h
tests_mydiff_tunable_SOURCES = src/main.c $(TUNABLE_SOURCES)
tests_mydiff_tunable_LDADD = $(COMMAND_LIBS)
tests_mydiff_tunable_DEPENDENCIES = $(COMMAND_ARCHIVES)

if HAVE_ENGINE_TESTS
TESTS += tests/engine-tests
check_PROGRAMS += tests/engine-tests
endif
tests_engine_tests_SOURCES = \
  tests/engine/compare.c tests/engine/deviation.c tests/engine/edits.c \
  tests/engine/ids.c tests/engine/kernels.c tests/engine/library.c \
  tests/engine/main.c tests/engine/pool.c tests/engine/reduce.c \
  tests/engine/runs.c tests/engine/script.h tests/engine/search.c \
  tests/engine/support.c tests/engine/support.h tests/engine/text.c \
  $(UNTIDY_SOURCES)
tests_engine_tests_CPPFLAGS = -I$(top_srcdir)/lib -I$(top_srcdir)
tests_engine_tests_CFLAGS =
tests_engine_tests_LDADD = lib/libengine.a $(CHECK_LIBS)

# The slowest come first.
COMMAND_TESTS = \
  tests/command/fast_paths.py tests/command/large_inputs.py \
  tests/command/faults.py tests/command/changing_files.py \
  tests/command/checking.py tests/command/choosing_files.py \
  tests/command/decoding.py tests/command/exit_status.py \
  tests/command/external_diff.py tests/command/git_patches.py \
  tests/command/gnu_diff.py tests/command/installed.py \
  tests/command/merges_and_graphs.py tests/command/notations.py \
  tests/command/separators.py tests/command/producers.py \
  tests/command/laws.py tests/command/best_script.py tests/command/manual.py \
  tests/command/misread_patches.py tests/command/options.py \
  tests/command/other_programs.py tests/command/patterns.py \
  tests/command/pipes_and_memory.py tests/command/read_patch.py \
  tests/command/summaries.py tests/command/terminal.py \
  tests/command/test_tools.py tests/command/trees.py tests/command/views.py
if HAVE_COMMAND_TESTS
TESTS += $(COMMAND_TESTS)
endif
EXTRA_DIST += $(COMMAND_TESTS) tests/command/releases.py \
  tests/helpers/flicker.c tests/helpers/harness.py tests/helpers/oracle.py \
  tests/helpers/release-client.c tests/helpers/replay.py \
  tests/helpers/saboteur.c tests/helpers/untidy.py
