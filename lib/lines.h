/* Bytes to lines.  */

#ifndef MYDIFF_LINES_H
#define MYDIFF_LINES_H

#include "kernels.h"

/* Find the lines of TEXT on up to JOBS threads.  The caller frees
   LINES->starts, whatever the result.  */
enum engine_status split_lines (const struct kernels *kernels,
                                struct text text, int jobs,
                                struct lines *lines);

/* Return how many of LINES lie wholly within their first SIZE bytes.  */
line_index lines_within (const struct lines *lines, size_t size);

#endif
