/* Tuning the C library's heap, which a library has no right to do.  */

#ifndef PROCESS_HEAP_H
#define PROCESS_HEAP_H

#include <stddef.h>

/* Prepare for comparing two operands of SIZE bytes in all.  */
void prepare_heap (size_t size);

/* Prepare for comparing many files, of all sizes.  */
void prepare_heap_for_tree (void);

#endif
