#include <config.h>

#include "process/messages.h"

#include <stdarg.h>

#include "progname.h"
#include "support/allocate.h"
#include "xalloc.h"
#include "xvasprintf.h"

static void put_line (struct sink *sink, struct display display,
                      const char *format, va_list arguments)
    __attribute__ ((format (printf, 3, 0)));

static void
put_line (struct sink *sink, struct display display, const char *format,
          va_list arguments)
{
  char *line = xvasprintf (format, arguments);
  if (!line)
    xalloc_die ();
  put_displayed (sink, display, string_text (line));
  put_char (sink, '\n');
  release (line);
}

void
remark (struct messages *messages, const char *format, ...)
{
  put_string (&messages->text, program_name);
  put_string (&messages->text, ": ");
  va_list arguments;
  va_start (arguments, format);
  put_line (&messages->text, messages->display, format, arguments);
  va_end (arguments);
}

void
complain (struct messages *messages, const char *name, const char *cause)
{
  remark (messages, "%s: %s", name, cause);
  messages->status = STATUS_TROUBLE;
}
