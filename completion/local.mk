# Shell completions, from the option table.

bashdir = $(datadir)/bash-completion/completions
zshdir = $(datadir)/zsh/site-functions
fishdir = $(datadir)/fish/vendor_completions.d

if CAN_RUN
noinst_PROGRAMS += completion/write-completion
noinst_DATA = completion/mydiff completion/_mydiff completion/mydiff.fish

# They are installed for the name that the command gets.
NAME_COMMAND = name=`echo mydiff | sed '$(transform)'`
install-data-local: $(WRITE_COMPLETION)
	$(MKDIR_P) '$(DESTDIR)$(bashdir)' '$(DESTDIR)$(zshdir)' '$(DESTDIR)$(fishdir)'
	$(NAME_COMMAND) && umask 022 \
	  && $(WRITE_COMPLETION) bash "$$name" >'$(DESTDIR)$(bashdir)'/"$$name" \
	  && $(WRITE_COMPLETION) zsh "$$name" >'$(DESTDIR)$(zshdir)'/"_$$name" \
	  && $(WRITE_COMPLETION) fish "$$name" >'$(DESTDIR)$(fishdir)'/"$$name.fish"
uninstall-local:
	$(NAME_COMMAND) && rm -f '$(DESTDIR)$(bashdir)'/"$$name" \
	  '$(DESTDIR)$(zshdir)'/"_$$name" '$(DESTDIR)$(fishdir)'/"$$name.fish"
endif
completion_write_completion_LDADD = $(COMMAND_LIBS)

WRITE_COMPLETION = completion/write-completion$(EXEEXT)
completion/mydiff: $(WRITE_COMPLETION)
	$(AM_V_GEN)$(WRITE_COMPLETION) bash >$@.tmp && mv $@.tmp $@
completion/_mydiff: $(WRITE_COMPLETION)
	$(AM_V_GEN)$(WRITE_COMPLETION) zsh >$@.tmp && mv $@.tmp $@
completion/mydiff.fish: $(WRITE_COMPLETION)
	$(AM_V_GEN)$(WRITE_COMPLETION) fish >$@.tmp && mv $@.tmp $@

CLEANFILES += completion/mydiff completion/_mydiff completion/mydiff.fish
