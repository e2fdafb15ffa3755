/* Testing how a text starts or ends.  */

#ifndef MYDIFF_UNICODE_PREFIXES_H
#define MYDIFF_UNICODE_PREFIXES_H

#include "support/types.h"

/* If *TEXT starts with PREFIX, pass that and return true.  */
static inline bool
take_prefix (struct text *text, const char *prefix)
{
  const size_t size = strlen (prefix);
  if (text->size < size || memcmp (text->bytes, prefix, size) != 0)
    return false;
  *text = skip_bytes (*text, size);
  return true;
}

/* If *TEXT ends with SUFFIX, drop that and return true.  */
static inline bool
drop_suffix (struct text *text, const char *suffix)
{
  const size_t size = strlen (suffix);
  if (text->size < size || memcmp (end_of (*text) - size, suffix, size) != 0)
    return false;
  text->size -= size;
  return true;
}

/* Return true if TEXT starts with PREFIX.  */
static inline bool
has_prefix (struct text text, const char *prefix)
{
  return take_prefix (&text, prefix);
}

/* Return true if TEXT ends with SUFFIX.  */
static inline bool
has_suffix (struct text text, const char *suffix)
{
  return drop_suffix (&text, suffix);
}

/* Return true if TEXT starts with one of PREFIXES, which end with null.  */
static inline bool
has_any_prefix (struct text text, const char *const *prefixes)
{
  while (*prefixes && !has_prefix (text, *prefixes))
    prefixes++;
  return *prefixes != NULL;
}

/* Return the first place in TEXT at which STRING stands, or null.  */
static inline const char *
find_string (struct text text, const char *string)
{
  return memmem (text.bytes, text.size, string, strlen (string));
}

#endif
