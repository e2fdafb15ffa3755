#include <config.h>

#include "format/verdict.h"

#include <locale.h>
#include <stdarg.h>
#include <stdlib.h>

#include "dirname.h"
#include "file-type.h"
#include "format/json.h"
#include "hard-locale.h"
#include "output/paginate.h"
#include "progname.h"
#include "quotearg.h"
#include "xalloc.h"
#include "xvasprintf.h"

static void put_line (struct sink *sink, struct display display,
                      const char *format, va_list arguments)
    __attribute__ ((format (printf, 3, 0)));
static void say (const struct report *report, const char *format, ...)
    __attribute__ ((format (printf, 2, 3)));

static void
put_line (struct sink *sink, struct display display, const char *format,
          va_list arguments)
{
  char *line = xvasprintf (format, arguments);
  if (!line)
    xalloc_die ();
  put_displayed (sink, display, string_text (line));
  put_char (sink, '\n');
  free (line);
}

void
remark (struct report *report, const char *format, ...)
{
  const bool on_terminal = report->options->stderr_is_terminal;
  put_string (&report->diagnostics, program_name);
  put_string (&report->diagnostics, ": ");
  va_list arguments;
  va_start (arguments, format);
  put_line (
      &report->diagnostics,
      (struct display){ on_terminal, on_terminal && !hard_locale (LC_CTYPE) },
      format, arguments);
  va_end (arguments);
}

void
complain (struct report *report, const char *name, const char *cause)
{
  remark (report, "%s: %s", name, cause);
  report->status = STATUS_TROUBLE;
}

/* Write a line of output about a pair.  */
static void
say (const struct report *report, const char *format, ...)
{
  const struct options *options = report->options;
  struct sink *sink = options->paginate ? after_pages () : report->out;

  /* sdiff passes on lines that start with a space.  */
  if (options->merge_assist)
    put_char (sink, ' ');
  va_list arguments;
  va_start (arguments, format);
  put_line (sink, display_of (options), format, arguments);
  va_end (arguments);
}

static char *
quote_for_locale (const char *name)
{
  struct quoting_options *quoting = clone_quoting_options (NULL);
  set_quoting_style (quoting, locale_quoting_style);
  char *quoted = quotearg_alloc (name, SIZE_MAX, quoting);
  free (quoting);
  return quoted;
}

static void
say_links_differ (const struct report *report, const struct pair *pair)
{
  char *quoted[] = { quote_for_locale (pair->files[OLD].name),
                     quote_for_locale (pair->links[OLD]),
                     quote_for_locale (pair->files[NEW].name),
                     quote_for_locale (pair->links[NEW]) };
  say (report, "Symbolic links %s -> %s and %s -> %s differ", quoted[0],
       quoted[1], quoted[2], quoted[3]);
  for (size_t i = 0; i < sizeof quoted / sizeof *quoted; i++)
    free (quoted[i]);
}

static void
say_verdict (const struct report *report, const struct pair *pair)
{
  const struct options *options = report->options;
  const struct file *files = pair->files;
  const char *old = label_of (options, pair, OLD);
  const char *new = label_of (options, pair, NEW);
  switch (pair->verdict)
    {
    case VERDICT_SAME:
      if (options->report_identical && report->status == STATUS_SAME)
        say (report, "Files %s and %s are identical", old, new);
      break;
    case VERDICT_DIFFERENT:
    case VERDICT_BINARY:
      say (report, "%s %s and %s differ",
           options->brief ? "Files" : "Binary files", old, new);
      break;
    case VERDICT_ONE_SIDED:
      say (report, "Only in %s: %s", pair->only_in,
           last_component (files[files[OLD].absent ? NEW : OLD].name));
      break;
    case VERDICT_UNLIKE_TYPES:
      say (report, "File %s is a %s while file %s is a %s", old,
           file_type (&files[OLD].status), new,
           file_type (&files[NEW].status));
      break;
    case VERDICT_UNLIKE_LINKS:
      say_links_differ (report, pair);
      break;
    case VERDICT_DIRECTORIES:
      say (report, "Common subdirectories: %s and %s", files[OLD].name,
           files[NEW].name);
      break;
    case VERDICT_PENDING:
    case VERDICT_TROUBLE:
      break;
    }
}

void
announce (struct report *report, const struct pair *pair)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct file *file = &pair->files[side];
      if (file->error)
        complain (report, file->name,
                  pair->trouble ? pair->trouble : strerror (file->error));
    }
  if (pair->verdict != VERDICT_SAME && pair->verdict != VERDICT_DIRECTORIES)
    raise_status (&report->status, pair->verdict == VERDICT_TROUBLE
                                       ? STATUS_TROUBLE
                                       : STATUS_DIFFERENT);
  if (report->options->format == FORMAT_JSON)
    print_json_verdict (report, pair);
  else
    say_verdict (report, pair);
}
