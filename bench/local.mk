# "make bench", or "make bench OLD=FILE NEW=FILE".  PAUSE=1 waits before each run.

EXTRA_DIST += bench/chart.py bench/run.py bench/workloads.py

.PHONY: bench
bench: all
	@$(srcdir)/scripts/install-packages bench
	@python3 -B $(srcdir)/bench/run.py src/mydiff$(EXEEXT) \
	  $${PAUSE:+--pause} $${OLD:+"$$OLD"} $${NEW:+"$$NEW"}
