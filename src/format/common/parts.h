/* Printing long output in parts, on several threads but in order.  */

#ifndef MYDIFF_FORMAT_COMMON_PARTS_H
#define MYDIFF_FORMAT_COMMON_PARTS_H

#include "format/common/view.h"

/* Return how many lines make a part.  */
static inline line_index
part_lines (void)
{
  return threshold (THREADS_FOR_PRINTING);
}

/* Return true if several threads may print the parts of VIEW.  */
static inline bool
prints_on_threads (const struct view *view)
{
  return view->report->jobs > 1 && view->report->any_thread_writes;
}

/* Write part INDEX to the sink of VIEW.  */
typedef void part_function (const struct view *view, const void *context,
                            size_t index);

/* Call PRINT for each of COUNT parts, perhaps on several threads.  Their
   output reaches that of VIEW in order.  */
void print_parts (const struct view *view, size_t count, part_function *print,
                  const void *context);

#endif
