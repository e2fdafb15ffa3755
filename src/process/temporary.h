/* Files that no one else can see, and that go when the process does.  */

#ifndef MYDIFF_PROCESS_TEMPORARY_H
#define MYDIFF_PROCESS_TEMPORARY_H

/* Return where they are made.  */
const char *temporary_folder (void);

/* Return a descriptor for a new one, or set errno and return -1.  */
int open_temporary (void);

#endif
