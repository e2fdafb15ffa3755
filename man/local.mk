# The manual page, from its template and the option table.

if CAN_RUN
noinst_PROGRAMS += man/fill-manual
nodist_man1_MANS = man/mydiff.1
endif
man_fill_manual_LDADD = $(COMMAND_LIBS)

man/mydiff.1: man/mydiff.1.in man/fill-manual$(EXEEXT)
	$(AM_V_GEN)sed 's/@''VERSION@/$(VERSION)/' $(srcdir)/man/mydiff.1.in \
	  | man/fill-manual$(EXEEXT) >$@.tmp && mv $@.tmp $@

CLEANFILES += man/mydiff.1
EXTRA_DIST += man/mydiff.1.in
