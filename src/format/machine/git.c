/* git's extended patches, which also carry modes, links, empty and binary
   files, and renames.  */

#include <config.h>

#include "file-type.h"
#include "format/common/line-writer.h"
#include "format/common/names.h"
#include "format/machine/git-blob.h"

/* Only a binary patch needs all of a blob's name.  */
enum
{
  SHORT_NAME_DIGITS = 7
};

static const char *
mode_of (const struct file *file)
{
  const mode_t mode = full_mode (file);
  return mode == SUBMODULE_TYPE             ? "160000"
         : S_ISLNK (mode)                   ? "120000"
         : S_ISREG (mode) && mode & S_IXUSR ? "100755"
                                            : "100644";
}

static bool
changes_mode (const struct pair *pair)
{
  return !is_one_sided (pair)
         && strcmp (mode_of (&pair->files[OLD]), mode_of (&pair->files[NEW]))
                != 0;
}

static void
start_line (const struct view *view, const char *start)
{
  start_color (view, COLOR_HEADER);
  put_string (view->out, start);
}

static void
end_line (const struct view *view, const char *end)
{
  put_string (view->out, end);
  end_color (view, COLOR_HEADER);
  put_char (view->out, '\n');
}

static void
put_line (const struct view *view, const char *start, const char *end)
{
  start_line (view, start);
  end_line (view, end);
}

/* GNU patch can tell where a name with a space ends only by a tab, which just
   the lines above the hunks have.  So other such names are quoted.  */
static bool
needs_quotes (const struct view *view, enum side side)
{
  const char *path = path_of (view->pair, side);
  return git_quotes (view->settings->display, path)
         || (strchr (path, ' ')
             && (view->pair->verdict != VERDICT_DIFFERENT
                 || view->pair->is_rename
                 || end_of (string_text (path))[-1] == ' '));
}

static void
put_path (const struct view *view, enum side side, const char *prefix)
{
  put_git_name (view->out, view->settings->display, prefix,
                path_of (view->pair, side), needs_quotes (view, side));
}

static void
put_rename (const struct view *view)
{
  start_line (view, "similarity index ");
  put_number (view->out, similarity_of (view->pair));
  end_line (view, "%");
  for (enum side side = OLD; side < SIDES; side++)
    {
      start_line (view, view->pair->is_copy ? "copy" : "rename");
      put_string (view->out, side == OLD ? " from " : " to ");
      put_path (view, side, "");
      end_line (view, "");
    }
}

static void
put_index (const struct view *view)
{
  const struct pair *pair = view->pair;
  start_line (view, "index ");
  for (enum side side = OLD; side < SIDES; side++)
    {
      char buffer[MAX_BLOB_NAME_DIGITS];
      const struct text name = name_blob (view, side, buffer);
      put_bytes (view->out, name.bytes,
                 pair->verdict == VERDICT_BINARY ? name.size
                                                 : SHORT_NAME_DIGITS);
      put_string (view->out, side == OLD ? ".." : "");
    }
  const bool has_mode = !is_one_sided (pair) && !changes_mode (pair);
  put_repeated (view->out, ' ', has_mode);
  end_line (view, has_mode ? mode_of (&pair->files[NEW]) : "");
}

static void
put_file_line (const struct view *view, enum side side)
{
  start_line (view, side == OLD ? "--- " : "+++ ");
  if (view->pair->files[side].absent)
    {
      end_line (view, "/dev/null");
      return;
    }
  put_path (view, side, side == OLD ? "a/" : "b/");
  end_line (view, strchr (path_of (view->pair, side), ' ') ? "\t" : "");
}

/* Return true if PAIR needs the lines that start with --- and +++.  git takes
   two different names only from those, or from the lines of a rename.  */
static bool
needs_file_lines (const struct pair *pair)
{
  return pair->verdict == VERDICT_DIFFERENT
         || (!pair->is_rename
             && strcmp (path_of (pair, OLD), path_of (pair, NEW)) != 0);
}

static void
put_header (const struct view *view)
{
  const struct pair *pair = view->pair;
  const struct file *files = pair->files;
  start_line (view, "diff --git ");
  put_path (view, OLD, "a/");
  put_char (view->out, ' ');
  put_path (view, NEW, "b/");
  end_line (view, "");
  if (is_one_sided (pair))
    put_line (view,
              files[OLD].absent ? "new file mode " : "deleted file mode ",
              mode_of (&files[present_side (pair)]));
  if (changes_mode (pair))
    {
      put_line (view, "old mode ", mode_of (&files[OLD]));
      put_line (view, "new mode ", mode_of (&files[NEW]));
    }
  if (pair->is_rename)
    put_rename (view);
  if (pair->verdict != VERDICT_SAME || is_one_sided (pair))
    put_index (view);
  for (enum side side = OLD; side < SIDES && needs_file_lines (pair); side++)
    put_file_line (view, side);
}

/* The format has no place for other permissions, if those were compared.  */
static void
check_modes (const struct view *view)
{
  const struct file *files = view->pair->files;
  if (view->settings->tells_modes && view->pair->modes_differ
      && (!changes_mode (view->pair)
          || (permissions_of (&files[OLD]) ^ permissions_of (&files[NEW]))
                 & ~(unsigned int) (S_IXUSR | S_IXGRP | S_IXOTH)))
    say_modes (view);
}

static void
print_patch (struct view *view)
{
  check_modes (view);
  put_header (view);
  if (view->pair->verdict == VERDICT_BINARY)
    {
      put_string (view->out, "GIT binary patch\n");
      put_literal (view, NEW);
      put_literal (view, OLD);
      return;
    }
  print_unified_hunks (view);
}

static void
print_git_verdict (struct view *view)
{
  const struct pair *pair = view->pair;
  const struct file *lone = &pair->files[present_side (pair)];
  check_modes (view);
  if (pair->verdict == VERDICT_SAME
      && (is_one_sided (pair) || pair->is_rename || changes_mode (pair)))
    put_header (view);
  else if (pair->verdict == VERDICT_ONE_SIDED)
    remark (&view->report->messages, "%s: a patch cannot carry %s %s",
            lone->name, S_ISDIR (lone->status.st_mode) ? "an empty" : "a",
            file_type (&lone->status));
  else
    say_verdict (view);
}

const struct format git_format = {
  .print_changes = print_patch,
  .print_verdict = print_git_verdict,
  .has_context = true,
  .has_headings = true,
  .counts_lone_files = true,
  .needs_binaries = true,
  .follows_git = true,
  .is_data = true,
  .names_pairs = true,
  .takes_emphasis = true,
  .takes_renames = true,
};
