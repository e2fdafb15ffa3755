/* What every libFuzzer target has in common.  */

#ifndef FUZZ_H
#define FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* Unlike assert, this cannot be compiled away.  */
#define REQUIRE(condition)                                                    \
 ((condition)                                                                 \
      ? (void) 0                                                              \
      : (fprintf (stderr, "%s:%d: failed\n", __FILE__, __LINE__), abort ()))

#endif
