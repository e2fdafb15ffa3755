/* --name-only and --name-status, in git's layout.  */

#include <config.h>

#include "format/common/names.h"
#include "format/common/printout.h"
#include "format/common/summary.h"

/* Return git's letter for PAIR, or NUL if it has none.  */
static char
letter_of (const struct pair *pair)
{
  const enum verdict verdict = pair->verdict;
  if (verdict == VERDICT_TROUBLE)
    return '\0';
  if (verdict == VERDICT_UNMERGED)
    return 'U';
  if (verdict == VERDICT_ENTERED
      || S_ISDIR (pair->files[present_side (pair)].status.st_mode))
    return pair->modes_differ ? 'M' : '\0';
  if (pair->changes_type && pair->is_from_git)
    return 'T';
  if (is_one_sided (pair))
    return pair->files[OLD].absent ? 'A' : 'D';
  if (pair->is_rename)
    return pair->is_copy ? 'C' : 'R';
  if (verdict == VERDICT_UNLIKE_TYPES || has_unlike_git_types (pair))
    return 'T';
  return verdict != VERDICT_SAME || pair->modes_differ ? 'M' : '\0';
}

static void
put_path (const struct printout *printout, enum side side, char after)
{
  const struct file *file = &printout->pair->files[side];
  const bool is_top = !file->path && S_ISDIR (file->status.st_mode);
  const char *path = is_top ? "." : path_of (printout->pair, side);
  if (printout->settings->ends_names_with_nul
      && !printout->settings->display.show_controls)
    put_string (printout->out, path);
  else
    put_git_name (printout->out, printout->settings->display, "", path, false);
  put_char (printout->out,
            (char) (printout->settings->ends_names_with_nul ? 0 : after));
}

static void
print_name (struct printout *printout)
{
  if (letter_of (printout->pair))
    put_path (printout, NEW, '\n');
  else
    say_verdict (printout);
}

static void
print_status (struct printout *printout)
{
  const char letter = letter_of (printout->pair);
  put_repeated (printout->out, letter, letter != '\0');
  const bool has_two_names = letter == 'R' || letter == 'C';
  if (has_two_names)
    {
      put_repeated (printout->out, '0',
                    3 - digits_in (similarity_of (printout->pair)));
      put_number (printout->out, similarity_of (printout->pair));
    }
  put_repeated (printout->out,
                printout->settings->ends_names_with_nul ? '\0' : '\t',
                letter != '\0');
  if (has_two_names)
    put_path (printout, OLD, '\t');
  print_name (printout);
}

/* In a patch that is read, each row holds a finished line.  */
static void
put_rows (const struct printout *printout, const struct stat_row *row)
{
  for (; row; row = row->next)
    put_text (printout->out, sink_contents (&row->name));
}

#define NAME_LIST(print)                                                      \
 .print_verdict = print, .print_table = put_rows, .counts_lone_files = true,  \
 .needs_no_lines = true, .follows_git = true, .is_data = true,                \
 .names_pairs = true, .takes_renames = true, .takes_nul = true

const struct format name_format = { NAME_LIST (print_name) };
const struct format name_status_format = { NAME_LIST (print_status) };
