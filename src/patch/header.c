#include <config.h>

#include "patch/header.h"

#include <assert.h>

#include "patch/names.h"
#include "support/allocate.h"
#include "tree/verdict.h"
#include "xalloc.h"

/* Give FILE the name in TEXT, which is its path too.  */
static void
set_name (struct file *file, struct text text)
{
  take_name (file, &text);
  file->path = file->name;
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
  else if (take_prefix (&line,
                        side == OLD ? "deleted file mode " : "new file mode "))
    {
      read_mode (file, line);
      pair->files[opposite (side)].absent = true;
    }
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
    pair->finding = FOUND_DIFFERENT;
  else if (has_prefix (line, "Binary files ")
           || has_prefix (line, "GIT binary patch"))
    pair->finding = FOUND_DIFFERENT_BINARIES;
}

/* Return true if what follows the name of a file says that it is absent.  diff
   gives it the epoch, in any time zone.  */
static bool
says_absent (struct text note)
{
  static const char *const starts[]
      = { "1970-01-01 ", "1969-12-31 ", "(nonexistent)", "(revision 0)",
          NULL };
  static const char *const days[]
      = { "Thu Jan 01 ", "Thu Jan  1 ", "Wed Dec 31 ", NULL };
  return has_any_prefix (note, starts)
         || (has_any_prefix (note, days)
             && (memmem (note.bytes, note.size, " 1970", strlen (" 1970"))
                 || memmem (note.bytes, note.size, " 1969",
                            strlen (" 1969"))));
}

/* Fill FILE from the rest of its LINE.  It can be absent only if it
   IS_EMPTY.  */
static void
read_file_line (struct file *file, struct text line, bool is_empty)
{
  take_name (file, &line);
  take_prefix (&line, "\t");
  file->absent = is_empty && says_absent (line);
}

/* Give both files of PAIR the name in TEXT, and the FINDING.  */
static void
name_both (struct pair *pair, struct text text, enum finding finding)
{
  set_name (&pair->files[OLD], text);
  set_name (&pair->files[NEW], text);
  pair->finding = finding;
}

/* Return TEXT without its END, which it has.  */
static struct text
without_end (struct text text, const char *end)
{
  return (struct text){ text.bytes,
                        text.size - min_size (strlen (end), text.size) };
}

/* Fill in what LINE of the header PIECE, which is not git's, says of PAIR.  */
static void
read_other_line (struct pair *pair, const struct piece *piece,
                 struct text line)
{
  if (take_prefix (&line, "--- "))
    read_file_line (&pair->files[OLD], line, piece->is_empty[OLD]);
  else if (take_prefix (&line, "+++ "))
    {
      read_file_line (&pair->files[NEW], line, piece->is_empty[NEW]);
      pair->finding = FOUND_DIFFERENT;
    }
  else if (take_prefix (&line, "Index: "))
    name_both (pair, line, FOUND_EQUAL);
  else if (has_prefix (line, "Cannot display: "))
    pair->finding = FOUND_DIFFERENT_BINARIES;
  else if (take_prefix (&line, "Binary file "))
    name_both (pair, without_end (line, " has changed"),
               FOUND_DIFFERENT_BINARIES);
  else if (take_prefix (&line, "Binary files "))
    {
      split_names (pair->files, without_end (line, " differ"), " and ");
      find_tree_paths (pair->files);
      pair->finding = FOUND_DIFFERENT_BINARIES;
    }
}

/* Settle what no single line of the header PIECE says of PAIR.  */
static void
complete_pair (struct pair *pair, const struct piece *piece, bool has_command)
{
  struct file *files = pair->files;
  if (pair->finding == FOUND_EQUAL && !differs_outwardly (pair))
    pair->finding = FOUND_DIFFERENT;
  for (enum side side = OLD; side < SIDES && !pair->is_from_git; side++)
    files[side].absent |= strcmp (files[side].name, "/dev/null") == 0
                          && (piece->is_empty[side]
                              || pair->finding == FOUND_DIFFERENT_BINARIES);
  files[NEW].absent &= !files[OLD].absent;
  if (has_command && !pair->is_from_git && !files[OLD].path)
    find_tree_paths (files);
  pair->changes_type = piece->changes_type;

  /* Other names come from comparing just two files.  */
  const bool is_from_tree
      = pair->is_from_git
            ? pair->is_rename || strcmp (files[OLD].path, files[NEW].path) == 0
            : has_command || files[OLD].path;

  /* The views put a blank line before such a pair.  */
  pair->is_one_of_many
      = (is_from_tree || !piece->is_first) && !piece->follows_blank_line;
}

/* Return what kind of line the bare LINE is in the header of PAIR.  */
static enum header_line_kind
kind_of_line (const struct pair *pair, struct text line)
{
  if (has_prefix (line, "remerge ") || has_prefix (line, "mode "))
    return HEADER_CONFLICT;
  if (has_prefix (line, "GIT binary patch"))
    return HEADER_DATA;
  return has_prefix (line, "Binary files ")
                 || (has_prefix (line, "diff ") && !pair->is_from_git)
             ? HEADER_SENTENCE
             : HEADER_PLAIN;
}

/* Fill in what the bare LINE of the header PIECE says of PAIR.  */
static void
read_line (struct pair *pair, const struct piece *piece, struct text line)
{
  if (pair->is_from_git)
    read_git_line (pair, line);
  else if ((pair->is_from_git = take_prefix (&line, "diff --git ")))
    {
      split_names (pair->files, line, " ");
      find_git_paths (pair->files);
    }
  else if ((pair->is_from_git = take_prefix (&line, "diff --cc ")
                                || take_prefix (&line, "diff --combined ")))
    name_both (pair, line, FOUND_EQUAL);
  else
    read_other_line (pair, piece, line);
}

void
read_header (struct file_header *header, const struct piece *piece,
             struct sink *scratch)
{
  assert (piece->kind == SECTION_FILE);
  struct pair *pair = &header->pair;
  free_pair (pair);
  *pair = (struct pair){ .finding = FOUND_EQUAL };
  header->lines.count = 0;
  bool has_command = false;
  for (struct text rest = piece->text, whole; rest.size > 0;
       rest = skip_bytes (rest, whole.size))
    {
      whole = first_line (rest);
      const struct text graph = graph_before (whole, piece->graph_width);
      const struct text text = skip_bytes (whole, graph.size);
      const struct text bare = bare_header_line (text, scratch);
      has_command |= has_prefix (bare, "diff ");
      read_line (pair, piece, bare);
      APPEND (&header->lines,
              (struct header_line){ graph, text, kind_of_line (pair, bare) });
    }
  assert (pair->files[OLD].name && pair->files[NEW].name);
  complete_pair (pair, piece, has_command);
  decide_verdict (NULL, pair);
}

void
free_header (struct file_header *header)
{
  free_pair (&header->pair);
  release (header->lines.at);
}
