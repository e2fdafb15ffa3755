/* Arrays of any size, for the stages that exit if memory runs out.  Each is
   given back with release.  */

#ifndef MYDIFF_PROCESS_ARRAYS_H
#define MYDIFF_PROCESS_ARRAYS_H

#include "support/allocate.h"

/* Return room for COUNT items of SIZE bytes.  */
void *new_array (size_t count, size_t size) __attribute__ ((returns_nonnull));

/* Likewise, filled with zeros.  */
void *new_zeroed_array (size_t count, size_t size)
    __attribute__ ((returns_nonnull));

/* Return a longer array in place of ARRAY, which is full with *ROOM items of
   SIZE bytes, and update *ROOM.  */
void *grow_array (void *array, size_t *room, size_t size)
    __attribute__ ((returns_nonnull));

/* Add ITEM to the end of *ARRAY, which is a struct with the members AT, COUNT
   and ROOM that starts as all zeros.  ARRAY is evaluated more than once.  */
#define APPEND(array, ...)                                                    \
 ((array)->at                                                                 \
  = (array)->count < (array)->room                                            \
        ? (array)->at                                                         \
        : grow_array ((array)->at, &(array)->room, sizeof *(array)->at),      \
  (array)->at[(array)->count] = (__VA_ARGS__), (void) (array)->count++)

#endif
