/* Proving that a shortest script passes through the folds.  */

#ifndef MYDIFF_FOLDS_WITNESS_H
#define MYDIFF_FOLDS_WITNESS_H

#include "folds/panes.h"

/* Mark for unfolding each of PANES, which are all compared, unless that can be
   proved of the fold before it.  Return false if memory runs out.  */
bool doubt_folds (struct panes *panes);

#endif
