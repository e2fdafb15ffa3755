/* What stands above a file's hunks, and above each hunk.  */

#include <config.h>

#include <stdio.h>

#include "format/common/date.h"
#include "format/common/line-writer.h"
#include "format/common/names.h"
#include "format/common/printout.h"
#include "stat-time.h"

/* patch takes the epoch to mean that a file is absent.  */
static struct timespec
time_of (const struct file *file)
{
  struct timespec time = { 0 };
  if (is_stdin (file))
    clock_gettime (CLOCK_REALTIME, &time);
  else if (!file->absent)
    time = get_stat_mtime (&file->status);
  return time;
}

void
put_file_headers (const struct printout *printout, const char *old_mark,
                  const char *new_mark)
{
  const struct format_settings *settings = printout->settings;
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct file *file = &printout->pair->files[side];
      start_color (canvas_of (printout), COLOR_HEADER);
      put_string (printout->out, side == OLD ? old_mark : new_mark);
      if (settings->labels[side])
        put_displayed (printout->out, settings->display,
                       string_text (settings->labels[side]));
      else
        {
          put_gnu_name (printout->out, settings->display, file->name);
          put_char (printout->out, '\t');
          put_time (printout->out, time_of (file), settings->iso_dates);
        }
      end_color (canvas_of (printout), COLOR_HEADER);
      put_char (printout->out, '\n');
    }
}

void
put_heading (const struct printout *printout, const struct slice *slice)
{
  if (slice->heading.bytes)
    {
      put_char (printout->out, ' ');
      put_displayed (printout->out, printout->settings->display,
                     slice->heading);
    }
  put_char (printout->out, '\n');
}

void
put_modes (struct sink *out, const struct pair *pair, const char *separator)
{
  char text[64];
  put_bytes (out, text,
             snprintf (text, sizeof text, "%04o%.8s%04o",
                       shown_mode (pair, OLD), separator,
                       shown_mode (pair, NEW)));
}

void
put_unified_heading (const struct printout *printout,
                     const struct slice *slice)
{
  start_color (canvas_of (printout), COLOR_LINE_NUMBERS);
  put_unified_ranges (printout->out, printout->comparison, &slice->hunk);
  end_color (canvas_of (printout), COLOR_LINE_NUMBERS);
  put_heading (printout, slice);
}

void
put_line_range (const struct printout *printout, enum side side,
                struct range range, char separator)
{
  if (range_length (range) > 1)
    {
      put_number (printout->out,
                  line_number (printout->comparison, side, range.start));
      put_char (printout->out, separator);
    }
  put_number (printout->out,
              line_number (printout->comparison, side, range.end - 1));
}

char
command_letter (const struct change *change)
{
  if (range_length (change->lines[OLD]) == 0)
    return 'a';
  return range_length (change->lines[NEW]) == 0 ? 'd' : 'c';
}
