#include <config.h>

#include "process/imports.h"

#if defined PCRE2_SONAME || defined ZLIB_SONAME

# include <dlfcn.h>
# include <stdatomic.h>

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
  void *function = atomic_load (known);
  if (function)
    return function;
  void *library = dlopen (soname, RTLD_LAZY);
  function = library ? dlsym (library, name) : NULL;
  if (!function)
    error (STATUS_TROUBLE, 0, "%s", dlerror ());
  atomic_store (known, function);
  return function;
}

#endif
