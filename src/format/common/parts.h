/* Printing long output in parts, on several threads but in order.  */

#ifndef MYDIFF_FORMAT_COMMON_PARTS_H
#define MYDIFF_FORMAT_COMMON_PARTS_H

#include "format/common/printout.h"

/* Return how many lines make a part.  */
static inline line_index
part_lines (void)
{
  return threshold (THREADS_FOR_PRINTING);
}

/* Return true if several threads may print the parts of PRINTOUT.  */
static inline bool
prints_on_threads (const struct printout *printout)
{
  return printout->report->jobs > 1 && printout->report->any_thread_writes;
}

/* Write part INDEX to the sink of PRINTOUT.  */
typedef void part_function (const struct printout *printout,
                            const void *context, size_t index);

/* Call PRINT for each of COUNT parts, perhaps on several threads.  Their
   output reaches that of PRINTOUT in order.  */
void print_parts (const struct printout *printout, size_t count,
                  part_function *print, const void *context);

#endif
