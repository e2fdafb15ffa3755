/* Measuring ordinary text in bulk.  */

#ifndef MYDIFF_UNICODE_RUNS_H
#define MYDIFF_UNICODE_RUNS_H

#include "unicode/display.h"

/* Glyphs that are written as they are, and take at least a column each.  */
struct plain_run
{
  size_t size;
  int64_t width;
};

/* Return a run that starts TEXT and fits in ROOM columns.  It may be empty, or
   stop early, but it is much faster than a glyph at a time.  */
struct plain_run plain_run (struct display display, struct text text,
                            int64_t room);

#endif
