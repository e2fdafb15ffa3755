/* Making one script of the better parts of two.  */

#ifndef MYDIFF_TOLERANCE_SPLICE_H
#define MYDIFF_TOLERANCE_SPLICE_H

#include "support/types.h"

/* BOX and RIVAL mark two scripts for the same lines.  Between each two pairs
   of lines that both keep, give BOX the marks of RIVAL if those are fewer.  */
void splice_scripts (struct box box, struct box rival);

#endif
