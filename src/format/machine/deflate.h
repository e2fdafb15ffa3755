/* zlib's format, which git wants binary files in.  */

#ifndef MYDIFF_FORMAT_MACHINE_DEFLATE_H
#define MYDIFF_FORMAT_MACHINE_DEFLATE_H

#include "input/input.h"

/* Hand the packed form of SIDE of CONTENTS to TAKE, piece by piece.  */
void deflate_side (const struct contents *contents, enum side side,
                   piece_function *take, void *context);

#endif
