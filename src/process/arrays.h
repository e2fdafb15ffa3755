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

#endif
