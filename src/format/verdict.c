/* GNU diff's sentences about a pair.  */

#include <config.h>

#include <stdlib.h>

#include "dirname.h"
#include "file-type.h"
#include "format/view.h"
#include "quotearg.h"

static void say (const struct view *view, const char *format, ...)
    __attribute__ ((format (printf, 2, 3)));

/* Write a line of output about a pair.  */
static void
say (const struct view *view, const char *format, ...)
{
  const struct format_settings *settings = view->settings;

  /* sdiff passes on lines that start with a space.  */
  if (settings->merge_assist)
    put_char (view->out, ' ');
  va_list arguments;
  va_start (arguments, format);
  put_line (view->out, settings->display, format, arguments);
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
say_links_differ (const struct view *view, const struct pair *pair)
{
  char *quoted[] = { quote_for_locale (pair->files[OLD].name),
                     quote_for_locale (pair->links[OLD]),
                     quote_for_locale (pair->files[NEW].name),
                     quote_for_locale (pair->links[NEW]) };
  say (view, "Symbolic links %s -> %s and %s -> %s differ", quoted[0],
       quoted[1], quoted[2], quoted[3]);
  for (size_t i = 0; i < sizeof quoted / sizeof *quoted; i++)
    free (quoted[i]);
}

void
say_verdict (struct view *view)
{
  const struct pair *pair = view->pair;
  const struct format_settings *settings = view->settings;
  const struct file *files = pair->files;
  const char *old = label_of (settings, pair, OLD);
  const char *new = label_of (settings, pair, NEW);
  switch (pair->verdict)
    {
    case VERDICT_SAME:
      if (settings->report_identical
          && view->report->messages.status == STATUS_SAME)
        say (view, "Files %s and %s are identical", old, new);
      break;
    case VERDICT_DIFFERENT:
    case VERDICT_BINARY:
      say (view, "%s %s and %s differ",
           settings->brief ? "Files" : "Binary files", old, new);
      break;
    case VERDICT_ONE_SIDED:
      say (view, "Only in %s: %s", pair->only_in,
           last_component (files[files[OLD].absent ? NEW : OLD].name));
      break;
    case VERDICT_UNLIKE_TYPES:
      say (view, "File %s is a %s while file %s is a %s", old,
           file_type (&files[OLD].status), new,
           file_type (&files[NEW].status));
      break;
    case VERDICT_UNLIKE_LINKS:
      say_links_differ (view, pair);
      break;
    case VERDICT_DIRECTORIES:
      say (view, "Common subdirectories: %s and %s", files[OLD].name,
           files[NEW].name);
      break;
    case VERDICT_PENDING:
    case VERDICT_TROUBLE:
      break;
    }
}
