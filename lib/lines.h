/* Bytes to lines.  */

#ifndef MYDIFF_LINES_H
#define MYDIFF_LINES_H

#include "kernels.h"

/* Line I runs from BYTES + STARTS[I] to BYTES + STARTS[I + 1], and includes
   its newline if it has one.  */
struct lines
{
  const char *bytes;
  size_t *starts;
  line_index count;
};

/* Find the lines of TEXT on up to JOBS threads.  The caller frees
   LINES->starts, whatever the result.  */
enum engine_status split_lines (const struct kernels *kernels,
                                struct text text, int jobs,
                                struct lines *lines);

/* Return how many of LINES lie wholly within their first SIZE bytes.  */
line_index lines_within (const struct lines *lines, size_t size);

static inline struct text
lines_text (const struct lines *lines, struct range range)
{
  const size_t start = lines->starts[range.start];
  return (struct text){ lines->bytes + start,
                        lines->starts[range.end] - start };
}

static inline struct text
line_text (const struct lines *lines, line_index line)
{
  return lines_text (lines, (struct range){ line, line + 1 });
}

#endif
