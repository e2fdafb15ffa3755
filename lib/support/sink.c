#include <config.h>

#include "support/sink.h"

#include "support/allocate.h"

enum
{
  MIN_ROOM = 256,

  /* Below this size a sink grows in larger steps, because reallocating costs
     more than the wasted memory.  */
  SMALL_BYTES = 4096
};

void
grow_sink (struct sink *sink)
{
  const size_t used = sink_contents (sink).size;
  const size_t size = (used < SMALL_BYTES ? 8 : 2) * used + MIN_ROOM;
  char *start = used < PTRDIFF_MAX / 2 - MIN_ROOM
                    ? reallocate (sink->start, used, size)
                    : NULL;
  if (!start)
    {
      sink->failed = true;
      return;
    }
  sink->start = start;
  sink->next = start + used;
  sink->end = start + size;
}

struct sink
memory_sink (size_t size)
{
  char *start = size > 0 ? allocate (size + MIN_ROOM, 1) : NULL;
  return (struct sink){ start, start, start ? start + size + MIN_ROOM : NULL,
                        grow_sink, false };
}

void
put_in_parts (struct sink *sink, const char *bytes, size_t size)
{
  while (size > 0 && !sink->failed)
    {
      const size_t part = min_size (size, sink_room (sink));
      if (part == 0)
        {
          sink->make_room (sink);
          continue;
        }
      memcpy (sink->next, bytes, part);
      sink->next += part;
      bytes += part;
      size -= part;
    }
}

void
put_long_run (struct sink *sink, char c, int64_t count)
{
  char run[64];
  memset (run, c, sizeof run);
  for (; count > (int64_t) sizeof run && !sink->failed; count -= sizeof run)
    put_bytes (sink, run, sizeof run);
  if (count > 0 && !sink->failed)
    put_bytes (sink, run, (size_t) count);
}

void
put_number (struct sink *sink, uint64_t number)
{
  enum
  {
    MAX_DIGITS = sizeof "18446744073709551615" - 1
  };
  size_t length = 1;
  for (uint64_t power = 10; length < MAX_DIGITS && power <= number;
       power *= 10)
    length++;
  char spare[MAX_DIGITS];
  const bool fits = length < sink_room (sink);
  char *const digits = fits ? sink->next : spare;
  for (size_t i = length; i-- > 0; number /= 10)
    digits[i] = (char) ('0' + number % 10);
  if (fits)
    sink->next += length;
  else
    put_in_parts (sink, spare, length);
}

static bool
needs_escape (uint8_t c)
{
  return c < ' ' || c > 0x7f || c == '"' || c == '\\';
}

void
put_escape (struct sink *sink, uint8_t c)
{
  static const char named[] = "\a\b\t\n\v\f\r\"\\";
  static const char names[] = "abtnvfr\"\\";
  const char *found = strchr (named, c);
  put_char (sink, '\\');
  if (found)
    put_char (sink, names[found - named]);
  else
    for (int shift = 6; shift >= 0; shift -= 3)
      put_char (sink, (char) ('0' + (c >> shift & 7)));
}

/* Eight bytes are tested at once.  Subtracting a limit from a byte that is
   below the limit sets the top bit of that byte.  */
struct text
skip_unescaped (struct text text)
{
  for (; text.size >= sizeof (uint64_t);
       text = skip_bytes (text, sizeof (uint64_t)))
    {
      const uint64_t word = word_at (text.bytes);
      const uint64_t controls
          = (word - EACH_BYTE (' ')) | (word + EACH_BYTE (1));
      const uint64_t quotes = (word ^ EACH_BYTE ('"')) - EACH_BYTE (1);
      const uint64_t backslashes = (word ^ EACH_BYTE ('\\')) - EACH_BYTE (1);
      if ((word | controls | quotes | backslashes) & EACH_BYTE (0x80))
        break;
    }
  while (text.size > 0 && !needs_escape (*text.bytes) && *text.bytes != 0x7f)
    text = skip_bytes (text, 1);
  return text;
}

bool
needs_escapes (const char *name)
{
  struct text rest = string_text (name);
  while ((rest = skip_unescaped (rest)).size > 0
         && !needs_escape (*rest.bytes))
    rest = skip_bytes (rest, 1);
  return rest.size > 0;
}

void
put_file_name (struct sink *sink, const char *name)
{
  if (!needs_escapes (name) && !strchr (name, ' '))
    {
      put_string (sink, name);
      return;
    }
  put_char (sink, '"');
  for (; *name; name++)
    if (needs_escape (*name))
      put_escape (sink, *name);
    else
      put_char (sink, *name);
  put_char (sink, '"');
}
