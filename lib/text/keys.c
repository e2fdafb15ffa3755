#include <config.h>

#include "text/keys.h"

#include "kernels/lines.h"
#include "support/allocate.h"

enum engine_status
split_keys (const struct kernels *kernels, line_index count, struct keys *keys)
{
  if (keys->storage.failed)
    return ENGINE_NO_MEMORY;
  struct lines *lines = &keys->lines;
  const enum engine_status status
      = split_lines (kernels, sink_contents (&keys->storage), lines);

  /* A last line without a newline may have left an empty key.  */
  if (status == ENGINE_OK && lines->count + 1 == count)
    {
      lines->starts[lines->count + 1] = lines->starts[lines->count];
      lines->count++;
    }
  return status == ENGINE_OK && lines->count != count ? ENGINE_MISCOUNTED
                                                      : status;
}

void
free_keys (struct keys *keys)
{
  release (keys->storage.start);
  release (keys->lines.starts);
}
