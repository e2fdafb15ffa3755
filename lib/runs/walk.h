/* A walk down both texts, which passes equal lines as bytes and resumes after
   each mismatch.  That is only a guess at where a shortest script goes, which
   proof.h must confirm.  */

#ifndef MYDIFF_RUNS_WALK_H
#define MYDIFF_RUNS_WALK_H

#include "runs/fingerprints.h"

/* Give OUTLINE the gaps that the walk finds, and add the fingerprints of their
   lines to CHANGED.  Give up, and leave it without any, where the texts are
   too unlike for that to pay.  */
enum outcome walk_window (struct outline *outline, struct sink changed[SIDES]);

#endif
