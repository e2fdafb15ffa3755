#include <config.h>

#include "unicode/escapes.h"

#include "xalloc.h"

size_t
link_size (struct text text)
{
  if (!has_prefix (text, "\33]8;"))
    return 0;
  size_t size = 1;
  while (size < text.size && !c_iscntrl (text.bytes[size]))
    size++;
  const struct text rest = skip_bytes (text, size);
  return has_prefix (rest, "\a")      ? size + 1
         : has_prefix (rest, "\33\\") ? size + 2
                                      : 0;
}

struct text
without_colors (struct text text, struct sink *scratch)
{
  if (!memchr (text.bytes, '\33', text.size))
    return text;
  scratch->next = scratch->start;
  while (text.size > 0)
    {
      size_t size = color_size (text);
      if (size == 0)
        {
          const char *escape = memchr (text.bytes + 1, '\33', text.size - 1);
          size = escape ? (size_t) (escape - text.bytes) : text.size;
          put_bytes (scratch, text.bytes, size);
        }
      text = skip_bytes (text, size);
    }
  if (scratch->failed)
    xalloc_die ();
  return sink_contents (scratch);
}
