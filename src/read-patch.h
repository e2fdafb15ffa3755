/* --read-patch: taking patches through the stages as they arrive.  */

#ifndef MYDIFF_READ_PATCH_H
#define MYDIFF_READ_PATCH_H

#include "options/options.h"

/* Show the patches in the operands of SETTINGS, or else on standard input, and
   return the status.  */
enum status read_patches (const struct settings *settings);

#endif
