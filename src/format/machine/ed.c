/* Editing scripts: for ed, the same in forward order, and for RCS.  */

#include <config.h>

#include "format/common/lines.h"

static void
put_new_lines (const struct printout *printout, struct range range)
{
  for (line_index line = range.start; line < range.end; line++)
    put_bare_line (printout,
                   line_text (&printout->comparison->lines[NEW], line));
}

/* Write the new lines in RANGE as input for ed.  A lone dot would end the
   input, so it goes in doubled and is then put right.  */
static void
put_ed_input (const struct printout *printout, struct range range)
{
  bool inserting = true;
  for (line_index line = range.start; line < range.end; line++)
    {
      const struct text text
          = line_text (&printout->comparison->lines[NEW], line);
      if (!inserting)
        put_string (printout->out, "a\n");
      inserting = !texts_equal (text, string_text (".\n"));
      if (inserting)
        put_bare_line (printout, text);
      else
        put_string (printout->out, "..\n.\ns/.//\n");
    }
  if (inserting)
    put_string (printout->out, ".\n");
}

/* The last change comes first, so that no command moves the lines that a
   later one names.  */
static void
print_ed (struct printout *printout)
{
  for (size_t i = printout->comparison->change_count; i-- > 0;)
    {
      const struct change *change = &printout->comparison->changes[i];
      if (change->ignorable)
        continue;
      put_line_range (printout, OLD, change->lines[OLD], ',');
      put_char (printout->out, command_letter (change));
      put_char (printout->out, '\n');
      if (command_letter (change) != 'd')
        put_ed_input (printout, change->lines[NEW]);
    }
}

static void
print_forward_ed (struct printout *printout)
{
  for (struct hunk hunk = { 0 }; next_hunk (printout->comparison, 0, &hunk);)
    {
      put_char (printout->out, command_letter (hunk.first));
      put_line_range (printout, OLD, hunk.lines[OLD], ' ');
      put_char (printout->out, '\n');
      put_new_lines (printout, hunk.lines[NEW]);
      if (command_letter (hunk.first) != 'd')
        put_string (printout->out, ".\n");
    }
}

static void
put_rcs_command (const struct printout *printout, char letter,
                 line_index old_line, line_index count)
{
  if (count == 0)
    return;
  put_char (printout->out, letter);
  put_number (printout->out,
              line_number (printout->comparison, OLD, old_line));
  put_char (printout->out, ' ');
  put_number (printout->out, count);
  put_char (printout->out, '\n');
}

static void
print_rcs (struct printout *printout)
{
  for (struct hunk hunk = { 0 }; next_hunk (printout->comparison, 0, &hunk);)
    {
      const struct range old = hunk.lines[OLD];
      put_rcs_command (printout, 'd', old.start, range_length (old));
      put_rcs_command (printout, 'a', old.end - 1,
                       range_length (hunk.lines[NEW]));
      put_new_lines (printout, hunk.lines[NEW]);
    }
}

const struct format ed_format = {
  .print_changes = print_ed,
  .needs_last_newline = true,
  .is_gnus = true,
};

const struct format forward_ed_format = {
  .print_changes = print_forward_ed,
  .needs_last_newline = true,
  .is_gnus = true,
};

const struct format rcs_format = {
  .print_changes = print_rcs,
  .is_gnus = true,
};
