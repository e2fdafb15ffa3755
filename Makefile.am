SUBDIRS = gnulib .

# gnulib's headers and config.h count as system ones, to keep them out of our
# warnings.
AM_CPPFLAGS = -I$(top_srcdir)/src -I$(top_srcdir)/lib -isystem $(top_builddir) \
  -isystem $(top_builddir)/gnulib -isystem $(top_srcdir)/gnulib
AM_CFLAGS = $(STRICT_CFLAGS) $(TUNING_CFLAGS)

noinst_LIBRARIES =
noinst_PROGRAMS =
CLEANFILES =
EXTRA_DIST = bootstrap gnulib/m4/gnulib-cache.m4 \
  examples/edit-graph.c examples/new.txt examples/old.txt \
  examples/timetable.c \
  scripts/build scripts/check-layers scripts/install-packages scripts/run \
  scripts/test \
  debian/changelog debian/control debian/copyright debian/rules \
  debian/libmydiff-dev.install debian/libmydiff1.install \
  debian/libmydiff1.symbols debian/mydiff.install debian/source/format \
  debian/not-installed \
  lib/edits/README lib/ids/README lib/kernels/README lib/runs/README \
  lib/search/README lib/support/README \
  lib/text/README src/format/README src/patch/README \
  src/process/README src/unicode/README

dist_doc_DATA = NEWS README.md
pagesdir = $(docdir)/doc
dist_pages_DATA = doc/algorithms.md doc/checking.md doc/edit-graph.svg \
  doc/gnu-diff.md doc/hacking.md doc/json.md doc/library.md doc/limits.md \
  doc/performance.md doc/reading.md doc/recipes.md \
  doc/speed.svg doc/terminal.png \
  doc/text.md doc/trees.md

include lib/local.mk
include src/local.mk
include man/local.mk
include completion/local.mk
include tests/local.mk
include fuzz/local.mk
include bench/local.mk
