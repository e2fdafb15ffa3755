/* git's extended patches, which also carry modes, links, empty and binary
   files, and renames.  */

#include <config.h>

#include "file-type.h"
#include "format/common/line-writer.h"
#include "format/common/names.h"
#include "format/common/printout.h"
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
start_line (const struct printout *printout, const char *start)
{
  start_color (canvas_of (printout), COLOR_HEADER);
  put_string (printout->out, start);
}

static void
end_line (const struct printout *printout, const char *end)
{
  put_string (printout->out, end);
  end_color (canvas_of (printout), COLOR_HEADER);
  put_char (printout->out, '\n');
}

static void
put_line (const struct printout *printout, const char *start, const char *end)
{
  start_line (printout, start);
  end_line (printout, end);
}

/* GNU patch finds the end of a name with a space only by the tab after it.
   Only the --- and +++ lines have that tab, so such a name is quoted if the
   file lacks those lines.  */
static bool
needs_quotes (const struct printout *printout, enum side side)
{
  const char *path = path_of (printout->pair, side);
  return git_quotes (printout->settings->display, path)
         || (strchr (path, ' ')
             && (printout->pair->verdict != VERDICT_DIFFERENT
                 || printout->pair->is_rename
                 || end_of (string_text (path))[-1] == ' '));
}

static void
put_path (const struct printout *printout, enum side side, const char *prefix)
{
  put_git_name (printout->out, printout->settings->display, prefix,
                path_of (printout->pair, side), needs_quotes (printout, side));
}

static void
put_rename (const struct printout *printout)
{
  start_line (printout, "similarity index ");
  put_number (printout->out, similarity_of (printout->pair));
  end_line (printout, "%");
  for (enum side side = OLD; side < SIDES; side++)
    {
      start_line (printout, printout->pair->is_copy ? "copy" : "rename");
      put_string (printout->out, side == OLD ? " from " : " to ");
      put_path (printout, side, "");
      end_line (printout, "");
    }
}

static void
put_index (const struct printout *printout)
{
  const struct pair *pair = printout->pair;
  start_line (printout, "index ");
  for (enum side side = OLD; side < SIDES; side++)
    {
      char buffer[MAX_BLOB_NAME_DIGITS];
      const struct text name = name_blob (printout, side, buffer);
      put_bytes (printout->out, name.bytes,
                 pair->verdict == VERDICT_BINARY ? name.size
                                                 : SHORT_NAME_DIGITS);
      put_string (printout->out, side == OLD ? ".." : "");
    }
  const bool has_mode = !is_one_sided (pair) && !changes_mode (pair);
  put_repeated (printout->out, ' ', has_mode);
  end_line (printout, has_mode ? mode_of (&pair->files[NEW]) : "");
}

static void
put_file_line (const struct printout *printout, enum side side)
{
  start_line (printout, side == OLD ? "--- " : "+++ ");
  if (printout->pair->files[side].absent)
    {
      end_line (printout, "/dev/null");
      return;
    }
  put_path (printout, side, side == OLD ? "a/" : "b/");
  end_line (printout,
            strchr (path_of (printout->pair, side), ' ') ? "\t" : "");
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
put_header (const struct printout *printout)
{
  const struct pair *pair = printout->pair;
  const struct file *files = pair->files;
  start_line (printout, "diff --git ");
  put_path (printout, OLD, "a/");
  put_char (printout->out, ' ');
  put_path (printout, NEW, "b/");
  end_line (printout, "");
  if (is_one_sided (pair))
    put_line (printout,
              files[OLD].absent ? "new file mode " : "deleted file mode ",
              mode_of (&files[present_side (pair)]));
  if (changes_mode (pair))
    {
      put_line (printout, "old mode ", mode_of (&files[OLD]));
      put_line (printout, "new mode ", mode_of (&files[NEW]));
    }
  if (pair->is_rename)
    put_rename (printout);
  if (pair->verdict != VERDICT_SAME || is_one_sided (pair))
    put_index (printout);
  for (enum side side = OLD; side < SIDES && needs_file_lines (pair); side++)
    put_file_line (printout, side);
}

/* The format has no place for other permissions, if those were compared.  */
static void
check_modes (const struct printout *printout)
{
  const struct file *files = printout->pair->files;
  if (printout->settings->tells_modes && printout->pair->modes_differ
      && (!changes_mode (printout->pair)
          || (permissions_of (&files[OLD]) ^ permissions_of (&files[NEW]))
                 & ~(unsigned int) (S_IXUSR | S_IXGRP | S_IXOTH)))
    say_modes (printout);
}

static void
print_patch (struct printout *printout)
{
  check_modes (printout);
  put_header (printout);
  if (printout->pair->verdict == VERDICT_BINARY)
    {
      put_string (printout->out, "GIT binary patch\n");
      put_literal (printout, NEW);
      put_literal (printout, OLD);
      return;
    }
  print_unified_hunks (printout);
}

static void
print_git_verdict (struct printout *printout)
{
  const struct pair *pair = printout->pair;
  const struct file *lone = &pair->files[present_side (pair)];
  check_modes (printout);
  if (pair->verdict == VERDICT_SAME
      && (is_one_sided (pair) || pair->is_rename || changes_mode (pair)))
    put_header (printout);
  else if (pair->verdict == VERDICT_ONE_SIDED)
    remark (&printout->report->messages, "%s: a patch cannot carry %s %s",
            lone->name, S_ISDIR (lone->status.st_mode) ? "an empty" : "a",
            file_type (&lone->status));
  else
    say_verdict (printout);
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
