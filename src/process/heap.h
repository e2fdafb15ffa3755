/* Tuning the C library's heap, which a library has no right to do.  */

#ifndef MYDIFF_PROCESS_HEAP_H
#define MYDIFF_PROCESS_HEAP_H

#include "support/allocate.h"

/* Prepare for comparing two operands of SIZE bytes in all.  */
void prepare_heap (int64_t size);

/* Return a block of SIZE bytes from FROM_HEAP, in huge pages if those pay.  */
void *take_from_heap (size_t size, heap_function *from_heap);

/* Have malloc keep some megabytes that are freed, as work on SIZE bytes at a
   time will need them again and again.  Larger blocks go back to the system at
   once, which keeps the peak of memory low.  */
void keep_freed_memory (size_t size);

/* Under a limit on memory, make the threads that are about to start share one
   heap, which gives large blocks back to the system at once.  */
void prepare_heap_for_threads (void);

#endif
