/* Bytes to lines.  */

#ifndef MYDIFF_KERNELS_LINES_H
#define MYDIFF_KERNELS_LINES_H

#include "kernels/kernels.h"
#include "support/thresholds.h"

/* Find the LINES of TEXT.  The caller frees LINES->starts, whatever the
   result.  */
enum engine_status split_lines (const struct kernels *kernels,
                                struct text text, struct lines *lines);

/* Splitting a text piece by piece.  The caller sets the first two members, and
   may add one line of its own after each piece.  */
struct line_splitter
{
  const struct kernels *kernels;
  struct lines *lines;
  size_t room;
};

/* Have SPLITTER start at BYTES, with room for about COUNT lines.  */
enum engine_status start_splitting (struct line_splitter *splitter,
                                    const char *bytes, size_t count);

/* Add to the lines of SPLITTER those from their end up to END.  */
enum engine_status split_up_to (struct line_splitter *splitter,
                                const char *end);

#endif
