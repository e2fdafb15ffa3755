#include <config.h>

#include "public-keys.h"

#include "mydiff.h"
#include "support/letters.h"

enum
{
  ANY_SPACE = MYDIFF_IGNORE_TRAILING_SPACE | MYDIFF_IGNORE_SPACE_CHANGE
              | MYDIFF_IGNORE_ALL_SPACE
};

/* Return the key that the callback of OPTIONS gives LINE, in SCRATCH.  */
static struct text
ask_for_key (const struct mydiff_options *options, struct text line,
             struct sink *scratch)
{
  while (!scratch->failed)
    {
      const size_t size
          = options->key (line.bytes, line.size, scratch->start,
                          sink_room (scratch), options->key_context);
      if (size <= sink_room (scratch))
        return (struct text){ scratch->start, size };
      release (scratch->start);
      *scratch = memory_sink (min_size (size, PTRDIFF_MAX));
      scratch->failed = !scratch->start;
    }
  return string_text ("");
}

/* Write the byte C of a key.  A caller's key may have a newline, which must not
   end it.  So a newline is written as two bytes, and so is the first of those.  */
static void
put_key_byte (struct sink *keys, char c)
{
  if (c == '\n' || c == '\0')
    put_bytes (keys, c == '\n' ? "\0n" : "\0\0", 2);
  else
    put_char (keys, c);
}

/* Write TEXT to KEYS without the differences that the flags IGNORE name.  */
static void
put_key (struct sink *keys, struct text text, unsigned int ignore)
{
  while (ignore & ANY_SPACE && text.size > 0 && is_space (end_of (text)[-1]))
    text.size--;
  const bool squeezes
      = ignore & (MYDIFF_IGNORE_SPACE_CHANGE | MYDIFF_IGNORE_ALL_SPACE);
  for (const char *at = text.bytes; at < end_of (text); at++)
    if (squeezes && is_space (*at))
      put_repeated (keys, ' ',
                    !(ignore & MYDIFF_IGNORE_ALL_SPACE) && !is_space (at[1]));
    else if (ignore & MYDIFF_IGNORE_CASE && 'A' <= *at && *at <= 'Z')
      put_char (keys, (char) (*at - 'A' + 'a'));
    else
      put_key_byte (keys, *at);
}

/* A final newline is trailing space like any other.  */
void
make_public_keys (const void *context, struct text text, struct sink *keys)
{
  const struct mydiff_options *options = context;
  struct sink scratch = memory_sink (options->key ? 1 : 0);
  scratch.failed = options->key && !scratch.start;
  for (struct text line; text.size > 0; text = skip_bytes (text, line.size))
    {
      const struct text content = without_newline (line = first_line (text));
      put_key (keys,
               options->key ? ask_for_key (options, content, &scratch)
                            : content,
               options->ignore);
      put_repeated (keys, '\n',
                    content.size < line.size || options->ignore & ANY_SPACE);
    }
  keys->failed |= scratch.failed;
  release (scratch.start);
}
