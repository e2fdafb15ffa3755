/* Files that no one else can see, and that go when the process does.  */

#ifndef MYDIFF_PROCESS_TEMPORARY_H
#define MYDIFF_PROCESS_TEMPORARY_H

#include <stddef.h>

/* Return the folder in which temporary files are made.  */
const char *temporary_folder (void);

/* Return a descriptor for a new temporary file, or set errno and return
   -1.  */
int open_temporary (void);

/* Fill the empty file DESCRIPTOR with SIZE zeros, which are sure to have room
   on the disk.  Return 0 or an error number.  */
int reserve_room (int descriptor, size_t size);

#endif
