# "make bench", or "make bench OLD=FILE NEW=FILE".

EXTRA_DIST += bench/chart.py bench/run.py bench/workloads.py

.PHONY: bench
bench: all
	@$(srcdir)/scripts/install-packages bench
	@python3 -B $(srcdir)/bench/run.py src/mydiff$(EXEEXT) \
	  $${OLD:+"$$OLD"} $${NEW:+"$$NEW"}
