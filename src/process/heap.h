/* Tuning the C library's heap, which a library has no right to do.  */

#ifndef MYDIFF_PROCESS_HEAP_H
#define MYDIFF_PROCESS_HEAP_H

#include <stdint.h>

/* Prepare for comparing two operands of SIZE bytes in all.  */
void prepare_heap (int64_t size);

#endif
