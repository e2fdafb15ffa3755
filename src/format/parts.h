/* Printing long output in parts, on several threads but in order.  */

#ifndef FORMAT_PARTS_H
#define FORMAT_PARTS_H

#include "format/view.h"

/* So many lines are worth handing to a thread, and their output mostly fits
   its buffer.  */
enum
{
  PART_LINES = 4096
};

/* Write part INDEX to the sink of VIEW.  */
typedef void part_function (const struct view *view, const void *context,
                            size_t index);

void print_parts (const struct view *view, size_t count, part_function *print,
                  const void *context);

#endif
