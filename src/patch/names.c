#include <config.h>

#include "patch/names.h"

#include "support/allocate.h"
#include "xalloc.h"

/* Pass what follows a backslash in *TEXT, and return the byte that it stands
   for.  */
static char
take_escape (struct text *text)
{
  static const char letters[] = "abfnrtv", bytes[] = "\a\b\f\n\r\t\v";
  struct text digits = { text->bytes, min_size (text->size, 3) };
  int64_t value;
  if (take_number (&digits, 8, &value))
    {
      *text = text_between (digits.bytes, end_of (*text));
      return (char) value;
    }
  const char c = *text->bytes;
  const char *letter = c ? strchr (letters, c) : NULL;
  *text = skip_bytes (*text, 1);
  return (char) (letter ? bytes[letter - letters] : c);
}

void
take_name (struct file *file, struct text *text)
{
  release (file->name);
  file->path = NULL;
  char *end = file->name = xmalloc (text->size + 1);
  const bool is_quoted = take_prefix (text, "\"");
  while (text->size > 0 && !take_prefix (text, is_quoted ? "\"" : "\t"))
    {
      const char c = *text->bytes;
      *text = skip_bytes (*text, 1);
      *end++ = (char) (is_quoted && c == '\\' && text->size > 0
                           ? take_escape (text)
                           : c);
    }
  *end = '\0';
}

/* Return the end of A that B has too.  */
static struct text
common_end (struct text a, struct text b)
{
  const char *start = end_of (a);
  for (const char *other = end_of (b);
       start > a.bytes && other > b.bytes && start[-1] == other[-1]; other--)
    start--;
  return text_between (start, end_of (a));
}

/* Return a score for how likely OLD and NEW are the two names of a file.  The
   two names usually have the same ending.  If they do not, quotes or git's
   prefixes may decide.  */
static size_t
rate_names (struct text old, struct text new)
{
  const bool is_cut_in_quotes
      = has_prefix (old, "\"") && (old.size < 2 || end_of (old)[-1] != '"');
  return is_cut_in_quotes
             ? 0
             : 1 + 2 * common_end (old, new).size
                   + (has_prefix (new, "b/") || has_prefix (new, "\""));
}

void
split_names (struct file files[SIDES], struct text names,
             const char *separator)
{
  enum
  {
    MAX_TRIES = 256
  };
  const size_t size = strlen (separator);
  struct text best[SIDES] = { names, names };
  size_t best_rating = 0;
  const char *at = names.bytes;
  for (int i = 0; i < MAX_TRIES
                  && (at = memmem (at, end_of (names) - at, separator, size));
       i++, at++)
    {
      const struct text old = text_between (names.bytes, at),
                        new = text_between (at + size, end_of (names));
      if (rate_names (old, new) > best_rating)
        {
          best_rating = rate_names (old, new);
          best[OLD] = old;
          best[NEW] = new;
        }
    }
  for (enum side side = OLD; side < SIDES; side++)
    take_name (&files[side], &best[side]);
}

/* Give FILES the last SIZE bytes of their names as paths.  */
static void
set_paths (struct file files[SIDES], size_t size)
{
  for (enum side side = OLD; side < SIDES; side++)
    files[side].path = files[side].name + strlen (files[side].name) - size;
}

/* Return true if NAME starts with one of git's own prefixes.  */
static bool
has_usual_prefix (const char *name)
{
  return name[0] && strchr ("abciow12", name[0]) && name[1] == '/';
}

/* Other prefixes can be anything.  They are taken to end at the first
   punctuation in what both names end with, so that no folder is lost.  */
void
find_git_paths (struct file files[SIDES])
{
  const char *old = files[OLD].name, *new = files[NEW].name;
  const struct text common = common_end (string_text (old), string_text (new));
  const size_t to_prefix_end = strcspn (common.bytes, "/:=|@-_ ");
  const bool is_whole
      = common.bytes <= old + 1 && common.size + 1 >= strlen (new);
  if (strcmp (old, new) != 0 && has_usual_prefix (old)
      && has_usual_prefix (new))
    for (enum side side = OLD; side < SIDES; side++)
      files[side].path = files[side].name + strlen ("a/");
  else if (common.size > 0
           && (is_whole || common.bytes == old || common.size == strlen (new)))
    set_paths (files,
               common.size - (to_prefix_end == 0 && common.bytes > old));
  else if (to_prefix_end < common.size)
    set_paths (files, common.size - to_prefix_end - 1);
  else
    for (enum side side = OLD; side < SIDES; side++)
      files[side].path = files[side].name;
}

/* Those are the components that both names end with.  Beside /dev/null, only a
   prefix like git's is known to be no part of the path.  */
void
find_tree_paths (struct file files[SIDES])
{
  for (enum side side = OLD; side < SIDES; side++)
    if (strcmp (files[opposite (side)].name, "/dev/null") == 0)
      {
        const char *name = files[side].name;
        files[side].path
            = name + (has_usual_prefix (name) ? strlen ("a/") : 0);
        return;
      }
  const struct text common = common_end (string_text (files[OLD].name),
                                         string_text (files[NEW].name));
  const char *slash = memchr (common.bytes, '/', common.size);
  if (slash)
    set_paths (files, end_of (common) - slash - 1);
}
