# Shell completions, from the option table.

bashdir = $(datadir)/bash-completion/completions
zshdir = $(datadir)/zsh/site-functions
fishdir = $(datadir)/fish/vendor_completions.d

if CAN_RUN
noinst_PROGRAMS += completion/write-completion
nodist_bash_DATA = completion/mydiff
nodist_zsh_DATA = completion/_mydiff
nodist_fish_DATA = completion/mydiff.fish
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
