# The engine.  It sees no gnulib header, so it needs only libc.

noinst_LIBRARIES += lib/libengine.a
lib_LIBRARIES = lib/libmydiff.a
include_HEADERS = lib/mydiff.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = lib/mydiff.pc

# An archive has no private names, but one object has.  So users get the whole
# engine as one, in which all but the public names are local.  32-bit x86
# shares its thunks between objects.
lib_libmydiff_a_SOURCES =
lib_libmydiff_a_LIBADD = lib/libmydiff.o
lib/libmydiff.o: $(lib_libengine_a_OBJECTS)
	$(AM_V_GEN)$(CC) $(CFLAGS) $(PRELINK_FLAGS) -r -nostdlib -o $@.tmp \
	  $(lib_libengine_a_OBJECTS)
	$(AM_V_at)$(OBJCOPY) --wildcard --keep-global-symbol='mydiff_*' \
	  --keep-global-symbol='__x86.*' $@.tmp
	$(AM_V_at)mv $@.tmp $@
CLEANFILES += lib/libmydiff.o

# libtool cannot hide names in an archive as above, so it makes only the shared
# library.  The first and last number of its version both rise when the
# interface grows, which keeps the soname.
if SHARED
lib_LTLIBRARIES = lib/libmydiff.la
endif
lib_libmydiff_la_SOURCES = $(lib_libengine_a_SOURCES)
lib_libmydiff_la_CPPFLAGS = $(lib_libengine_a_CPPFLAGS)
lib_libmydiff_la_CFLAGS = $(lib_libengine_a_CFLAGS) -shared
lib_libmydiff_la_LDFLAGS = -shared -no-undefined -version-info 2:0:1 \
  -export-symbols-regex '^mydiff_'

lib_libengine_a_CPPFLAGS = -isystem $(top_builddir) -I$(top_srcdir)/lib
lib_libengine_a_CFLAGS = $(STRICT_CFLAGS) $(TUNING_CFLAGS) \
  -fPIC -fvisibility=hidden

# The pipeline, and then its stages from the bottom up.
lib_libengine_a_SOURCES = \
  lib/compare.c lib/compare.h lib/engine.h lib/mydiff.c \
  lib/public-keys.c lib/public-keys.h lib/solve.c lib/solve.h

lib_libengine_a_SOURCES += \
  lib/support/allocate.c lib/support/allocate.h lib/support/chain.c \
  lib/support/chain.h lib/support/flags.h lib/support/heap-blocks.c \
  lib/support/letters.h lib/support/monitor.c lib/support/monitor.h \
  lib/support/occurrences.h lib/support/pool.c lib/support/pool.h \
  lib/support/seed.c lib/support/seed.h lib/support/sink.c \
  lib/support/sink.h lib/support/thread.c lib/support/thread.h \
  lib/support/thresholds.c lib/support/thresholds.h lib/support/types.h

lib_libengine_a_SOURCES += \
  lib/kernels/bitmap.h lib/kernels/kernels.h lib/kernels/lines.c \
  lib/kernels/lines.h lib/kernels/loops.h lib/kernels/neon.c \
  lib/kernels/plain.c lib/kernels/scan.c lib/kernels/scan.h \
  lib/kernels/x86.c

lib_libengine_a_SOURCES += \
  lib/text/keys.c lib/text/keys.h lib/text/sequence.c lib/text/sequence.h \
  lib/text/window.c lib/text/window.h

lib_libengine_a_SOURCES += \
  lib/runs/abridge.c lib/runs/abridge.h lib/runs/fingerprints.c \
  lib/runs/fingerprints.h lib/runs/outline.h lib/runs/proof.c \
  lib/runs/proof.h lib/runs/resume.c lib/runs/resume.h lib/runs/walk.c \
  lib/runs/walk.h lib/runs/walker.c lib/runs/walker.h

lib_libengine_a_SOURCES += \
  lib/ids/intern.c lib/ids/intern.h lib/ids/table.c lib/ids/table.h

lib_libengine_a_SOURCES += \
  lib/search/anchors.c lib/search/anchors.h lib/search/band.c \
  lib/search/band.h lib/search/bitparallel.c lib/search/bitparallel.h \
  lib/search/box.h lib/search/deviation.c lib/search/deviation.h \
  lib/search/frequent-lines.c lib/search/frequent-lines.h \
  lib/search/histogram.c lib/search/histogram.h lib/search/matches.c \
  lib/search/matches.h lib/search/myers.c lib/search/myers.h \
  lib/search/patience.c lib/search/patience.h lib/search/probe-cuts.c \
  lib/search/probe-cuts.h lib/search/reduce.c lib/search/reduce.h \
  lib/search/search.c lib/search/search.h lib/search/sparse.c \
  lib/search/sparse.h lib/search/budget.c lib/search/budget.h \
  lib/search/corridor.c lib/search/corridor.h lib/search/ties.c \
  lib/search/ties.h lib/search/weigh.c lib/search/weigh.h \
  lib/search/revisions.c lib/search/revisions.h \
  lib/search/sweep.c lib/search/sweep.h

lib_libengine_a_SOURCES += \
  lib/edits/changes.c lib/edits/changes.h lib/edits/moves.c \
  lib/edits/moves.h lib/edits/placement.c lib/edits/placement.h \
  lib/edits/slide.c lib/edits/slide.h lib/edits/unified.c \
  lib/edits/unified.h
