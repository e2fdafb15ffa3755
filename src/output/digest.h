/* Hashing output on its way.  */

#ifndef MYDIFF_OUTPUT_DIGEST_H
#define MYDIFF_OUTPUT_DIGEST_H

#include "support/sink.h"

typedef void write_function (void *context, struct sink *sink);

/* Have WRITE write to TARGET, or to nowhere if that is null.  Return a hash of
   what it wrote.  */
uint64_t write_with_digest (struct sink *target, write_function *write,
                            void *context);

#endif
