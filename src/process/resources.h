/* How much of the machine this process may use.  */

#ifndef MYDIFF_PROCESS_RESOURCES_H
#define MYDIFF_PROCESS_RESOURCES_H

#include <stdint.h>

/* Return the processors that it can keep busy.  */
int64_t usable_processors (void);

/* Return the bytes of text that it can hold, and still have room to compare
   them.  */
int64_t memory_for_text (void);

/* Return the soft limit on RESOURCE, or INT64_MAX.  */
int64_t soft_limit (int resource);

/* Return how many threads to use if so many are ASKED for, or 0 are.  */
int affordable_jobs (int64_t asked);

#endif
