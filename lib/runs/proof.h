/* Which of the runs that a walk has found are kept by a shortest script.  */

#ifndef MYDIFF_RUNS_PROOF_H
#define MYDIFF_RUNS_PROOF_H

#include "runs/fingerprints.h"

/* Given the fingerprints of the CHANGED lines in the gaps of OUTLINE, merge
   the gaps around each run that the best script may avoid, and flag those
   that need a search.  Return false if memory runs out.  */
bool prove_runs (struct outline *outline,
                 const struct fingerprints changed[SIDES]);

#endif
