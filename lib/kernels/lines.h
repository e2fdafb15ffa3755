/* Bytes to lines.  */

#ifndef MYDIFF_KERNELS_LINES_H
#define MYDIFF_KERNELS_LINES_H

#include "kernels/kernels.h"
#include "support/thresholds.h"

/* Find the LINES of TEXT.  The caller frees LINES->starts, whatever the
   result.  */
enum engine_status split_lines (const struct kernels *kernels,
                                struct text text, struct lines *lines);

/* Return how many of LINES lie wholly within their first SIZE bytes.  */
line_index lines_within (const struct lines *lines, size_t size);

#endif
