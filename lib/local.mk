# The engine.  It sees no gnulib header, so it needs only libc.

lib_LIBRARIES = lib/libmydiff.a
include_HEADERS = lib/mydiff.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = lib/mydiff.pc

lib_libmydiff_a_CPPFLAGS = -I$(top_builddir)
lib_libmydiff_a_CFLAGS = $(STRICT_CFLAGS) $(TUNING_CFLAGS) \
  -fPIC -fvisibility=hidden
lib_libmydiff_a_SOURCES = \
  lib/allocate.c lib/allocate.h lib/anchors.c lib/anchors.h \
  lib/bitparallel.c lib/bitparallel.h lib/box.h lib/chain.c lib/chain.h \
  lib/changes.c lib/changes.h lib/compare.c lib/compare.h lib/crew.c \
  lib/crew.h lib/engine.h lib/flags.h lib/hash.c lib/hash.h lib/histogram.c \
  lib/histogram.h lib/intern.c lib/intern.h lib/kernel-loops.h \
  lib/kernels-neon.c lib/kernels-plain.c lib/kernels-x86.c lib/kernels.h \
  lib/lines.c lib/lines.h lib/masks.c lib/masks.h lib/monitor.c \
  lib/monitor.h lib/moves.c lib/moves.h lib/mydiff.c lib/myers.c lib/myers.h \
  lib/patience.c lib/patience.h lib/placement.c lib/placement.h lib/proof.c \
  lib/proof.h lib/reduce.c lib/reduce.h lib/scout.c lib/scout.h lib/search.c \
  lib/search.h lib/sequence.c lib/sequence.h lib/sink.c lib/sink.h \
  lib/skim.c lib/skim.h lib/slide.c lib/slide.h lib/sparse.c lib/sparse.h \
  lib/sweep.c lib/sweep.h lib/symbols.h lib/table.c lib/table.h lib/thread.c \
  lib/thread.h lib/types.h lib/unified.c lib/unified.h lib/window.c \
  lib/window.h
