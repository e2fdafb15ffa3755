#include <config.h>

#include "patch/header.h"

#include <stdlib.h>

#include "c-ctype.h"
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

/* Pass the name that starts *TEXT, and return a copy.  It is in the quotes of
   C, or else ends at a tab.  */
static char *
take_name (struct text *text)
{
  char *const name = xmalloc (text->size + 1);
  char *end = name;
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
  return name;
}

/* Give FILE the name in TEXT, which is its path too.  */
static void
set_name (struct file *file, struct text text)
{
  free (file->name);
  file->path = file->name = take_name (&text);
}

static struct text
without_first_folder (struct text name)
{
  const char *slash = memchr (name.bytes, '/', name.size);
  return slash ? text_between (slash + 1, end_of (name)) : name;
}

/* Return the space between the two NAMES after "diff --git", or null.  Either
   may have spaces, but mostly they are the same.  */
static const char *
find_space_between (struct text names)
{
  const char *const middle = names.bytes + names.size / 2;
  if (names.size % 2 == 1 && *middle == ' '
      && texts_equal (
          without_first_folder (text_between (names.bytes, middle)),
          without_first_folder (text_between (middle + 1, end_of (names)))))
    return middle;
  static const char *const starts[] = { "\" ", " \"", " b/", " " };
  for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
    {
      const char *found
          = memmem (names.bytes, names.size, starts[i], strlen (starts[i]));
      if (found)
        return found + (i == 0);
    }
  return NULL;
}

/* Names that differ at all have git's prefixes.  */
static void
read_git_names (struct pair *pair, struct text names)
{
  struct file *files = pair->files;
  const char *space = find_space_between (names);
  set_name (&files[OLD], space ? text_between (names.bytes, space) : names);
  set_name (&files[NEW],
            space ? text_between (space + 1, end_of (names)) : names);
  const bool has_prefixes = strcmp (files[OLD].name, files[NEW].name) != 0;
  for (enum side side = OLD; side < SIDES && has_prefixes; side++)
    files[side].path
        = without_first_folder (string_text (files[side].name)).bytes;
}

static void
read_mode (struct file *file, struct text digits)
{
  int64_t mode;
  take_number (&digits, 8, &mode);
  file->git_mode = (mode_t) (mode & 0177777);
}

/* Fill in what LINE of git's header says of the file on SIDE of PAIR.  */
static void
read_git_side (struct pair *pair, enum side side, struct text line)
{
  struct file *file = &pair->files[side];
  if (take_prefix (&line, side == OLD ? "old mode " : "new mode "))
    {
      read_mode (file, line);
      pair->modes_differ = true;
    }
  else if (has_prefix (line, side == OLD ? "new file " : "deleted file "))
    file->absent = true;
  else if (take_prefix (&line, side == OLD ? "rename from " : "rename to ")
           || take_prefix (&line, side == OLD ? "copy from " : "copy to "))
    {
      set_name (file, line);
      pair->is_rename = true;
    }
}

static void
read_git_line (struct pair *pair, struct text line)
{
  read_git_side (pair, OLD, line);
  read_git_side (pair, NEW, line);
  pair->is_copy |= has_prefix (line, "copy ");
  int64_t percent;
  if (take_prefix (&line, "similarity index ")
      && take_number (&line, 10, &percent))
    pair->similarity = (uint8_t) min_int64 (percent, 100);
  else if (has_prefix (line, "+++ "))
    pair->verdict = VERDICT_DIFFERENT;
  else if (has_prefix (line, "Binary files ")
           || has_prefix (line, "GIT binary patch"))
    pair->verdict = VERDICT_BINARY;
}

/* Fill FILE from the rest of its LINE.  diff gives the epoch as the date of
   one that is absent, and which therefore IS_EMPTY.  */
static void
read_file_line (struct file *file, struct text line, bool is_empty)
{
  file->name = take_name (&line);
  take_prefix (&line, "\t");
  file->absent = is_empty
                 && (has_prefix (line, "1970-01-01 ")
                     || has_prefix (line, "1969-12-31 "));
}

/* Give the FILES, which are from two trees, the paths that they have in those:
   the components that both names end with.  */
static void
find_paths (struct file files[SIDES])
{
  const struct text old = string_text (files[OLD].name),
                    new = string_text (files[NEW].name);
  for (const char *a = end_of (old), *b = end_of (new);
       a > old.bytes && b > new.bytes &&a[-1] == b[-1]; a--, b--)
    if (a[-1] == '/')
      {
        files[OLD].path = a;
        files[NEW].path = b;
      }
}

/* Settle what no single line of the header PIECE says of PAIR.  */
static void
complete_pair (struct pair *pair, const struct piece *piece, bool has_command)
{
  struct file *files = pair->files;
  if (pair->verdict == VERDICT_SAME && !differs_outwardly (pair))
    pair->verdict = VERDICT_DIFFERENT;
  if (has_command && !pair->is_from_git)
    find_paths (files);

  /* Other names come from comparing just two files.  */
  const bool is_from_tree
      = has_command
        && (!pair->is_from_git || pair->is_rename
            || strcmp (files[OLD].path, files[NEW].path) == 0);

  /* The views put a blank line before such a pair.  */
  pair->is_one_of_many
      = (is_from_tree || !piece->is_first) && !piece->follows_blank_line;
}

struct pair *
read_header (const struct piece *piece, struct text text)
{
  struct pair *pair = xzalloc (sizeof *pair);
  struct sink scratch = memory_sink (0);
  bool has_command = false;
  pair->verdict = VERDICT_SAME;
  for (; text.size > 0; text = skip_bytes (text, first_line (text).size))
    {
      struct text line = bare_header_line (first_line (text), &scratch);
      has_command |= has_prefix (line, "diff ");
      if (pair->is_from_git)
        read_git_line (pair, line);
      else if ((pair->is_from_git = take_prefix (&line, "diff --git ")))
        read_git_names (pair, line);
      else if (take_prefix (&line, "--- "))
        read_file_line (&pair->files[OLD], line, piece->is_empty[OLD]);
      else if (take_prefix (&line, "+++ "))
        read_file_line (&pair->files[NEW], line, piece->is_empty[NEW]);
    }
  free (scratch.start);
  complete_pair (pair, piece, has_command);
  return pair;
}
