/* Files mapped into memory.  Should one shrink, touching its lost pages ends
   the program with a message and status 2, in place of a crash.  */

#ifndef MYDIFF_INPUT_MAPPING_H
#define MYDIFF_INPUT_MAPPING_H

#include "support/types.h"

#define SHRANK_MESSAGE "file shrank or failed while it was being read"

/* Map SIZE bytes of the file NAME, open as DESCRIPTOR, or return null.  NAME
   must last until unmap_file.  */
const char *map_file (int descriptor, size_t size, const char *name);

/* Release the BYTES that map_file returned.  */
void unmap_file (const char *bytes);

#endif
