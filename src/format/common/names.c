#include <config.h>

#include "format/common/names.h"

/* Return how many bytes at the start of the nonempty TEXT need no escape.  */
static size_t
readable_size (struct display display, struct text text)
{
  const size_t size = text.size - skip_unescaped (text).size;
  if (size > 0 || !display.show_controls || (uint8_t) *text.bytes < 0x80)
    return size;
  display.reveals = true;
  const struct glyph glyph = next_glyph (display, text);
  return *glyph.stand_in ? 0 : glyph.character.size;
}

bool
git_quotes (struct display display, const char *name)
{
  struct text rest = string_text (name);
  for (size_t size;
       rest.size > 0 && (size = readable_size (display, rest)) > 0;)
    rest = skip_bytes (rest, size);
  return rest.size > 0;
}

void
put_git_name (struct sink *out, struct display display, const char *prefix,
              const char *name, bool quoted)
{
  quoted = quoted || git_quotes (display, name);
  put_repeated (out, '"', quoted);
  put_string (out, prefix);
  for (struct text rest = string_text (name); rest.size > 0;)
    {
      const size_t size = readable_size (display, rest);
      if (size > 0)
        put_bytes (out, rest.bytes, size);
      else
        put_escape (out, *rest.bytes);
      rest = skip_bytes (rest, max_size (size, 1));
    }
  put_repeated (out, '"', quoted);
}

void
put_gnu_name (struct sink *out, struct display display, const char *name)
{
  if (display.show_controls)
    put_git_name (out, display, "", name, strchr (name, ' '));
  else
    put_file_name (out, name);
}
