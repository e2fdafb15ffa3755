/* Proving that a shortest script passes through the runs.  */

#ifndef MYDIFF_RUNS_PROOF_H
#define MYDIFF_RUNS_PROOF_H

#include "runs/regions.h"

/* Set JOINS_PREVIOUS in each of REGIONS, which are all compared, unless a
   shortest script provably passes through the run before it.  Return false if
   memory runs out.  */
bool check_skipped_runs (struct regions *regions);

#endif
