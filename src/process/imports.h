/* Functions of shared libraries that most runs do without.  Loading one costs
   a twentieth of the time for two small files, so it waits for the first
   call.  */

#ifndef MYDIFF_PROCESS_IMPORTS_H
#define MYDIFF_PROCESS_IMPORTS_H

#include <stdbool.h>

/* Return true if the library SONAME can be loaded.  */
bool can_import (const char *soname);

/* Return the address of the function NAME in the library SONAME, which *KNOWN
   keeps for later calls.  If there is none, complain and exit.  */
void *import_function (void *_Atomic *known, const char *soname,
                       const char *name);

/* A library may rename its functions with macros.  */
#define NAME_OF(function) #function

/* FUNCTION, with the type that its header declares, from the library
   SONAME.  */
/* clang-format off */
#define IMPORTED(soname, function)                                            \
  __extension__ ({                                                            \
    static void *_Atomic known;                                               \
    (__typeof__ (&(function)))                                                \
        import_function (&known, soname, NAME_OF (function));                 \
  })
/* clang-format on */

#endif
