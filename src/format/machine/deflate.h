/* zlib's format, which git wants binary files in.  */

#ifndef SRC_FORMAT_DEFLATE_H
#define SRC_FORMAT_DEFLATE_H

#include "input/input.h"

/* Hand the packed form of SIDE of CONTENTS to TAKE, piece by piece.  */
void deflate_side (const struct contents *contents, enum side side,
                   piece_function *take, void *context);

#endif
