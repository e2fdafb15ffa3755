/* Editing scripts: for ed, the same in forward order, and for RCS.  */

#include <config.h>

#include "format/common/lines.h"

static void
put_new_lines (const struct view *view, struct range range)
{
  for (line_index line = range.start; line < range.end; line++)
    put_bare_line (view, line_text (&view->comparison->lines[NEW], line));
}

/* Write the new lines in RANGE as input for ed.  A lone dot would end the
   input, so it goes in doubled and is then put right.  */
static void
put_ed_input (const struct view *view, struct range range)
{
  bool inserting = true;
  for (line_index line = range.start; line < range.end; line++)
    {
      const struct text text = line_text (&view->comparison->lines[NEW], line);
      if (!inserting)
        put_string (view->out, "a\n");
      inserting = !texts_equal (text, string_text (".\n"));
      if (inserting)
        put_bare_line (view, text);
      else
        put_string (view->out, "..\n.\ns/.//\n");
    }
  if (inserting)
    put_string (view->out, ".\n");
}

/* The last change comes first, so that no command moves the lines that a
   later one names.  */
static void
print_ed (struct view *view)
{
  for (size_t i = view->comparison->change_count; i-- > 0;)
    {
      const struct change *change = &view->comparison->changes[i];
      if (change->ignorable)
        continue;
      put_line_range (view, OLD, change->lines[OLD], ',');
      put_char (view->out, command_letter (change));
      put_char (view->out, '\n');
      if (command_letter (change) != 'd')
        put_ed_input (view, change->lines[NEW]);
    }
}

static void
print_forward_ed (struct view *view)
{
  for (struct hunk hunk = { 0 }; next_hunk (view->comparison, 0, &hunk);)
    {
      put_char (view->out, command_letter (hunk.first));
      put_line_range (view, OLD, hunk.lines[OLD], ' ');
      put_char (view->out, '\n');
      put_new_lines (view, hunk.lines[NEW]);
      if (command_letter (hunk.first) != 'd')
        put_string (view->out, ".\n");
    }
}

static void
put_rcs_command (const struct view *view, char letter, line_index old_line,
                 line_index count)
{
  if (count == 0)
    return;
  put_char (view->out, letter);
  put_number (view->out, line_number (view->comparison, OLD, old_line));
  put_char (view->out, ' ');
  put_number (view->out, count);
  put_char (view->out, '\n');
}

static void
print_rcs (struct view *view)
{
  for (struct hunk hunk = { 0 }; next_hunk (view->comparison, 0, &hunk);)
    {
      const struct range old = hunk.lines[OLD];
      put_rcs_command (view, 'd', old.start, range_length (old));
      put_rcs_command (view, 'a', old.end - 1, range_length (hunk.lines[NEW]));
      put_new_lines (view, hunk.lines[NEW]);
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
