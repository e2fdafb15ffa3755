#include <config.h>

#include "options/echo.h"

#include <getopt.h>

#include "sh-quote.h"
#include "xalloc.h"

/* This string replaces a hidden argument in the argument vector.  It stays
   with its place when getopt moves the options to the front.  */
static char unechoed[] = "-";

void
hide_last_option (char **argv)
{
  if (optarg == argv[optind - 1])
    argv[optind - 2] = unechoed;
  argv[optind - 1] = unechoed;
}

char *
echo_arguments (char *const *arguments, int count)
{
  size_t size = 1;
  for (int i = 0; i < count; i++)
    size += 1 + shell_quote_length (arguments[i]);
  char *echo = xmalloc (size);
  char *end = echo;
  for (int i = 0; i < count; i++)
    if (arguments[i] != unechoed)
      {
        *end++ = ' ';
        end = shell_quote_copy (end, arguments[i]);
      }
  *end = '\0';
  return echo;
}
