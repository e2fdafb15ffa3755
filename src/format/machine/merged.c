/* Merged output, as -D and the group and line formats describe it.  */

#include <config.h>

#include "c-ctype.h"
#include "format/common/lines.h"
#include "format/machine/directive.h"
#include "process/arrays.h"

static int64_t
line_variable (const void *number, char letter)
{
  return letter == 'n' ? *(const int64_t *) number : -1;
}

static void
put_formatted_line (const struct printout *printout, const char *format,
                    enum side side, line_index line)
{
  const struct text text
      = line_text (&printout->comparison->lines[side], line);
  const int64_t number = number_in_file (printout->result, side, line);
  while (*format)
    if (*format++ != '%')
      put_char (printout->out, format[-1]);
    else if (*format == 'l' || *format == 'L')
      put_bare_line (printout,
                     *format++ == 'l' ? without_newline (text) : text);
    else
      format = put_directive (printout->out, format,
                              (struct variables){ line_variable, &number });
}

struct line_group
{
  const struct printout *printout;
  const struct range *lines;
};

static int64_t
group_variable (const void *context, char letter)
{
  const struct line_group *group = context;
  const enum side side = c_isupper (letter) ? NEW : OLD;
  const struct range range = group->lines[side];
  const int64_t first
      = line_number (group->printout->comparison, side, range.start);
  switch (c_tolower (letter))
    {
    case 'e':
      return first - 1;
    case 'f':
      return first;
    case 'l':
      return first + range_length (range) - 1;
    case 'm':
      return first + range_length (range);
    case 'n':
      return range_length (range);
    default:
      return -1;
    }
}

/* Write the lines of GROUP that the directive SIGN stands for.  */
static void
put_group_lines (const struct line_group *group, char sign)
{
  const enum group_kind kind = sign == '<'   ? GROUP_OLD
                               : sign == '>' ? GROUP_NEW
                                             : GROUP_UNCHANGED;
  const enum side side = kind == GROUP_NEW ? NEW : OLD;
  for (line_index line = group->lines[side].start;
       line < group->lines[side].end; line++)
    put_formatted_line (group->printout,
                        group->printout->settings->line_formats[kind], side,
                        line);
}

/* A part of a format: the whole, or one arm of a "%(A=B?THEN:ELSE)".  */
struct arm
{
  char end;
  bool is_shown;
  bool shows_else;
};

/* ARMS is a stack with room for the deepest nesting that FORMAT can have.
   Recursion could overflow the call stack instead.  */
static void
put_group (const struct line_group *group, const char *format,
           struct arm *arms)
{
  const struct variables variables = { group_variable, group };
  struct arm *arm = arms;
  *arm = (struct arm){ '\0', true, false };
  for (char c; (c = *format++);)
    {
      struct sink *out = arm->is_shown ? group->printout->out : NULL;
      const char *after;
      bool holds;
      if (c == arm->end && c == ':')
        *arm = (struct arm){ ')', arm->shows_else, false };
      else if (c == arm->end)
        arm--;
      else if (c != '%')
        {
          if (out)
            put_char (out, c);
        }
      else if (*format == '<' || *format == '>' || *format == '=')
        {
          if (out)
            put_group_lines (group, *format);
          format++;
        }
      else if ((after = read_condition (format, variables, &holds)))
        {
          *++arm = (struct arm){ ':', out && holds, out && !holds };
          format = after;
        }
      else
        format = put_directive (out, format, variables);
    }
}

static enum group_kind
kind_of (const struct stretch *stretch)
{
  if (!stretch->is_change)
    return GROUP_UNCHANGED;
  if (range_length (stretch->lines[OLD]) == 0)
    return GROUP_NEW;
  return range_length (stretch->lines[NEW]) == 0 ? GROUP_OLD : GROUP_CHANGED;
}

static void
print_merged (struct printout *printout)
{
  const char *const *formats = printout->settings->group_formats;
  size_t room = 1;
  for (enum group_kind kind = GROUP_OLD; kind < GROUP_KINDS; kind++)
    room += strlen (formats[kind]);
  struct arm *arms = new_array (room, sizeof *arms);
  for (struct stretch stretch = { 0 };
       next_stretch (printout->comparison, &stretch);)
    put_group (&(struct line_group){ printout, stretch.lines },
               formats[kind_of (&stretch)], arms);
  release (arms);
}

static bool
shows_common_groups (const struct format_settings *settings)
{
  const char *group = settings->group_formats[GROUP_UNCHANGED];
  return *group
         && (strcmp (group, "%=") != 0
             || *settings->line_formats[GROUP_UNCHANGED]);
}

const struct format merged_format = {
  .print_changes = print_merged,
  .shows_common_lines = shows_common_groups,
  .refuses_directories = true,
  .is_gnus = true,
};
