SUBDIRS = gnulib .

# gnulib's headers count as system ones, to keep them out of our warnings.
AM_CPPFLAGS = -I$(top_srcdir)/src -I$(top_srcdir)/lib \
  -isystem $(top_builddir)/gnulib -isystem $(top_srcdir)/gnulib
AM_CFLAGS = $(STRICT_CFLAGS)

CLEANFILES =
EXTRA_DIST = bootstrap gnulib/m4/gnulib-cache.m4

include lib/local.mk
include src/local.mk
include tests/local.mk
