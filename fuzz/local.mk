# libFuzzer targets; doc/hacking.md says how to configure for them.

FUZZERS = fuzz/engine fuzz/formats fuzz/decode fuzz/words fuzz/numbers \
  fuzz/patch fuzz/comparison
EXTRA_PROGRAMS = $(FUZZERS)
CLEANFILES += $(FUZZERS) fuzz/*.log
EXTRA_DIST += fuzz/fuzz.h

fuzz_engine_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)
fuzz_engine_LDADD = lib/libengine.a
fuzz_comparison_SOURCES = fuzz/comparison.c $(TUNABLE_SOURCES)
fuzz_comparison_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)
fuzz_comparison_LDADD = $(COMMAND_LIBS)
fuzz_comparison_DEPENDENCIES = $(COMMAND_ARCHIVES)
fuzz_formats_LDADD = $(COMMAND_LIBS)
fuzz_decode_LDADD = $(COMMAND_LIBS)
fuzz_words_LDADD = $(COMMAND_LIBS)
fuzz_numbers_LDADD = $(COMMAND_LIBS)
fuzz_patch_LDADD = $(COMMAND_LIBS)
fuzz_comparison_LDFLAGS = -fsanitize=fuzzer
fuzz_patch_LDFLAGS = -fsanitize=fuzzer
fuzz_numbers_LDFLAGS = -fsanitize=fuzzer
fuzz_engine_LDFLAGS = -fsanitize=fuzzer
fuzz_formats_LDFLAGS = -fsanitize=fuzzer
fuzz_decode_LDFLAGS = -fsanitize=fuzzer
fuzz_words_LDFLAGS = -fsanitize=fuzzer

FUZZ_FLAGS = -seed=1 -runs=1500

.PHONY: fuzz
fuzz: all
	$(MAKE) $(AM_MAKEFLAGS) $(FUZZERS)
	for target in $(FUZZERS); do \
	  $$target -max_len=512 -len_control=0 -close_fd_mask=2 -verbosity=0 \
	    $(FUZZ_FLAGS) 2>$$target.log || { cat $$target.log; exit 1; }; \
	done
