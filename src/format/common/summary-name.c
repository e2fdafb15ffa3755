#include <config.h>

#include "format/common/summary-name.h"

#include "format/common/names.h"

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
put_abridged_names (struct sink *out, struct text old, struct text new)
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

static const char *
name_of (const struct format_settings *settings, const struct pair *pair,
         enum side side)
{
  if (pair->is_from_git)
    return pair->files[side].path;
  return pair->files[side].absent ? "/dev/null"
                                  : label_of (settings, pair, side);
}

void
put_pair_name (struct sink *out, const struct format_settings *settings,
               const struct pair *pair)
{
  const struct display display = settings->display;
  const char *old = name_of (settings, pair, OLD),
             *new = name_of (settings, pair, NEW);
  const bool are_two = strcmp (old, new) != 0;
  if (settings->ends_names_with_nul)
    {
      put_repeated (out, '\0', are_two);
      put_bytes (out, old, are_two ? strlen (old) + 1 : 0);
      put_string (out, new);
    }
  else if (!are_two)
    put_git_name (out, display, "", old, false);
  else if (git_quotes (display, old) || git_quotes (display, new))
    {
      put_git_name (out, display, "", old, false);
      put_string (out, " => ");
      put_git_name (out, display, "", new, false);
    }
  else
    put_abridged_names (out, string_text (old), string_text (new));
}
