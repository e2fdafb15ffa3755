#include <config.h>

#include "format/stat-name.h"

#include "unicode/characters.h"

static void
put_name (struct sink *out, const char *name)
{
  if (needs_escapes (name))
    put_file_name (out, name);
  else
    put_string (out, name);
}

/* Return the length of the directories that A and B start with.  */
static size_t
common_start (struct text a, struct text b)
{
  size_t length = 0;
  for (size_t i = 0; i < min_size (a.size, b.size) && a.bytes[i] == b.bytes[i];
       i++)
    if (a.bytes[i] == '/')
      length = i + 1;
  return length;
}

/* Return the length of what A and B end with, from a slash on.  That may be
   the slash which ends their common START.  */
static size_t
common_end (struct text a, struct text b, size_t start)
{
  const size_t most = min_size (a.size, b.size) - start + (start > 0);
  size_t length = 0;
  for (size_t i = 1; i <= most && a.bytes[a.size - i] == b.bytes[b.size - i];
       i++)
    if (a.bytes[a.size - i] == '/')
      length = i;
  return length;
}

static struct text
middle_of (struct text name, size_t start, size_t end)
{
  return (struct text){ name.bytes + start, name.size > start + end
                                                ? name.size - start - end
                                                : 0 };
}

static void
put_folded_names (struct sink *out, struct text old, struct text new)
{
  const size_t start = common_start (old, new);
  const size_t end = common_end (old, new, start);
  put_bytes (out, old.bytes, start);
  put_repeated (out, '{', start + end > 0);
  put_text (out, middle_of (old, start, end));
  put_string (out, " => ");
  put_text (out, middle_of (new, start, end));
  put_repeated (out, '}', start + end > 0);
  put_bytes (out, end_of (old) - end, end);
}

void
put_pair_name (struct sink *out, const struct format_settings *settings,
               const struct pair *pair)
{
  const char *old
      = pair->files[OLD].absent ? "/dev/null" : label_of (settings, pair, OLD);
  const char *new
      = pair->files[NEW].absent ? "/dev/null" : label_of (settings, pair, NEW);
  if (strcmp (old, new) == 0)
    put_name (out, old);
  else if (needs_escapes (old) || needs_escapes (new))
    {
      put_name (out, old);
      put_string (out, " => ");
      put_name (out, new);
    }
  else
    put_folded_names (out, string_text (old), string_text (new));
}
