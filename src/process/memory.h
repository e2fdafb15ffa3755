/* The one limit on memory.  Piped text and large arrays share an allowance.
   What does not fit goes to a temporary file, which is mapped: that does not
   count against a limit on data, and the system can write it out.  This also
   defines obtain_block and release for support/allocate.h.  */

#ifndef MYDIFF_PROCESS_MEMORY_H
#define MYDIFF_PROCESS_MEMORY_H

#include "support/allocate.h"

/* Return the bytes that text may take in all.  */
int64_t text_allowance (void);

/* Take SIZE bytes of the allowance for text and return true, if they are
   left.  */
bool claim_for_text (size_t size);

/* Give back SIZE bytes that were taken.  */
void return_claim (size_t size);

/* Return why a temporary file for an array last failed, or 0.  */
int spill_error (void);

#endif
