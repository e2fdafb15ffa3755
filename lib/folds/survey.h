/* Finding the long runs of common lines.  */

#ifndef MYDIFF_FOLDS_SURVEY_H
#define MYDIFF_FOLDS_SURVEY_H

#include "folds/panes.h"

/* Fill PANES, which has none yet, with at least two; or leave it so if too
   little of its window can be folded.  Return false if memory runs out.  */
bool find_panes (struct panes *panes);

#endif
