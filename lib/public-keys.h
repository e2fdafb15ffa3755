/* The keys for a caller of the library who ignores part of each line.  */

#ifndef MYDIFF_PUBLIC_KEYS_H
#define MYDIFF_PUBLIC_KEYS_H

#include "text/keys.h"

/* The engine's key_function; CONTEXT is a struct mydiff_options.  */
void make_public_keys (const void *context, struct text text,
                       struct sink *keys);

#endif
