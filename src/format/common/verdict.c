/* GNU diff's sentences about a pair.  */

#include <config.h>

#include <stdarg.h>

#include "dirname.h"
#include "file-type.h"
#include "format/common/line-writer.h"
#include "format/common/printout.h"
#include "quotearg.h"
#include "support/allocate.h"
#include "xalloc.h"
#include "xvasprintf.h"

static void say (const struct printout *printout, enum color color,
                 const char *format, ...)
    __attribute__ ((format (printf, 3, 4)));

/* Return true if a line about the pair of PRINTOUT goes to standard error,
   because a program expects only a patch or rows.  git puts unmerged paths in
   its patches, and -s asks for lines among the rows of --numstat.  */
static bool
is_remark (const struct printout *printout)
{
  const struct format_settings *settings = printout->settings;
  const struct pair *pair = printout->pair;
  if (pair->verdict == VERDICT_UNMERGED)
    return false;
  return settings->format->follows_git || settings->ends_names_with_nul
         || (settings->format == &numstat_format
             && (pair->verdict != VERDICT_SAME || pair->modes_differ));
}

/* Write a line about a pair in COLOR.  */
static void
say (const struct printout *printout, enum color color, const char *format,
     ...)
{
  const struct format_settings *settings = printout->settings;
  va_list arguments;
  va_start (arguments, format);
  char *line = xvasprintf (format, arguments);
  va_end (arguments);
  if (!line)
    xalloc_die ();
  if (is_remark (printout))
    remark (&printout->report->messages, "%s", line);
  else
    {
      /* sdiff passes on lines that start with a space.  */
      put_repeated (printout->out, ' ', settings->merge_assist);
      start_color (canvas_of (printout),
                   settings->styles_remarks ? color : COLOR_NONE);
      put_displayed (printout->out, settings->display, string_text (line));
      end_color (canvas_of (printout),
                 settings->styles_remarks ? color : COLOR_NONE);
      put_char (printout->out, '\n');
    }
  release (line);
}

void
say_modes (const struct printout *printout)
{
  const struct pair *pair = printout->pair;
  if (pair->modes_differ)
    say (printout, COLOR_HEADER,
         "File %s has mode %04o while file %s has mode %04o",
         label_of (printout->settings, pair, OLD), shown_mode (pair, OLD),
         label_of (printout->settings, pair, NEW), shown_mode (pair, NEW));
}

static char *
quote_for_locale (const char *name)
{
  struct quoting_options *quoting = clone_quoting_options (NULL);
  set_quoting_style (quoting, locale_quoting_style);
  char *quoted = quotearg_alloc (name, SIZE_MAX, quoting);
  release (quoting);
  return quoted;
}

static void
say_links_differ (const struct printout *printout, const struct pair *pair)
{
  char *quoted[] = { quote_for_locale (pair->files[OLD].name),
                     quote_for_locale (pair->links[OLD]),
                     quote_for_locale (pair->files[NEW].name),
                     quote_for_locale (pair->links[NEW]) };
  say (printout, COLOR_HEADER, "Symbolic links %s -> %s and %s -> %s differ",
       quoted[0], quoted[1], quoted[2], quoted[3]);
  for (size_t i = 0; i < sizeof quoted / sizeof *quoted; i++)
    release (quoted[i]);
}

void
say_verdict (struct printout *printout)
{
  const struct pair *pair = printout->pair;
  const struct format_settings *settings = printout->settings;
  const struct file *files = pair->files;
  const char *old = label_of (settings, pair, OLD);
  const char *new = label_of (settings, pair, NEW);
  if (pair->is_for_summary)
    return;
  switch (pair->verdict)
    {
    case VERDICT_SAME:
      if (pair->is_rename)
        say (printout, COLOR_HEADER, "File %s is %s to %s", old,
             rename_verb (pair), new);
      else if ((pair->is_from_git && is_one_sided (pair))
               || is_lone_empty_file (settings, pair))
        say (printout, COLOR_HEADER, "File %s is empty and %s",
             files[OLD].absent ? new : old,
             files[OLD].absent ? "new" : "deleted");
      else if (settings->report_identical
               && printout->report->messages.status == STATUS_SAME)
        say (printout, COLOR_NONE, "Files %s and %s are identical", old, new);
      break;
    case VERDICT_DIFFERENT:
    case VERDICT_BINARY:
      say (printout, COLOR_HEADER, "%s %s and %s differ",
           settings->brief ? "Files" : "Binary files", old, new);
      break;
    case VERDICT_ONE_SIDED:
      say (printout, COLOR_CHANGED + present_side (pair), "Only in %s: %s",
           pair->only_in, last_component (files[present_side (pair)].name));
      break;
    case VERDICT_UNLIKE_TYPES:
      say (printout, COLOR_HEADER, "File %s is a %s while file %s is a %s",
           old, file_type (&files[OLD].status), new,
           file_type (&files[NEW].status));
      break;
    case VERDICT_UNLIKE_LINKS:
      say_links_differ (printout, pair);
      break;
    case VERDICT_DIRECTORIES:
      say (printout, COLOR_NONE, "Common subdirectories: %s and %s",
           files[OLD].name, files[NEW].name);
      break;
    case VERDICT_UNMERGED:
      say (printout, COLOR_HEADER, "* Unmerged path %s", files[OLD].path);
      break;
    case VERDICT_ENTERED:
    case VERDICT_PENDING:
    case VERDICT_TROUBLE:
      break;
    }
}
