#include <config.h>

#include "process/imports.h"

#if defined PCRE2_SONAME || defined ZLIB_SONAME

# include <dlfcn.h>

# include "error.h"
# include "process/status.h"

bool
can_import (const char *soname)
{
  return dlopen (soname, RTLD_LAZY) != NULL;
}

void *
import_function (void *_Atomic *known, const char *soname, const char *name)
{
  if (!*known)
    {
      void *library = dlopen (soname, RTLD_LAZY);
      if (!library || !(*known = dlsym (library, name)))
        error (STATUS_TROUBLE, 0, "%s", dlerror ());
    }
  return *known;
}

#endif
