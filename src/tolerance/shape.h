/* The shape of a line is the text around its numbers.  Near lines have the
   same shape.  */

#ifndef MYDIFF_TOLERANCE_SHAPE_H
#define MYDIFF_TOLERANCE_SHAPE_H

#include "tolerance/tolerance.h"

/* Return a hash of the shape of KEY, and add its numbers to NUMBERS as
   doubles, unless that is null.  */
uint64_t read_shape (const struct nearness *nearness, struct text key,
                     struct sink *numbers);

/* Return a shorter hash of the shape of KEY, which is never 0.  */
static inline uint32_t
shape_of (const struct nearness *nearness, struct text key)
{
  return (uint32_t) (read_shape (nearness, key, NULL) >> 32) | 1;
}

#endif
