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

/* Return an array with room for at least MORE further items in place of ARRAY,
   which has *ROOM items of SIZE bytes, and update *ROOM.  */
void *grow_array (void *array, size_t *room, size_t size, size_t more)
    __attribute__ ((returns_nonnull));

/* An array of TYPE that grows.  It starts as all zeros.  */
#define ARRAY_OF(type)                                                        \
 struct                                                                       \
 {                                                                            \
  type *at;                                                                   \
  size_t count, room;                                                         \
 }

/* Give *ARRAY room for MORE further items.  */
#define RESERVE(array, more)                                                  \
 ((void) ((array)->room - (array)->count < (size_t) (more)                    \
          && ((array)->at                                                     \
              = grow_array ((array)->at, &(array)->room,                      \
                            sizeof (__typeof__ (*(array)->at)),               \
                            (array)->count + (more) - (array)->room))))

/* Add MORE items to *ARRAY, and leave them to be filled in.  */
#define EXTEND(array, more)                                                   \
 (RESERVE (array, more), (void) ((array)->count += (more)))

/* Add an item to the end of *ARRAY.  */
#define APPEND(array, ...)                                                    \
 (RESERVE (array, 1), (array)->at[(array)->count] = (__VA_ARGS__),            \
  (void) (array)->count++)

#endif
