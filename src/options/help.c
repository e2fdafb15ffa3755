#include <config.h>

#include "options/help.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "closeout.h"
#include "error.h"
#include "options/table.h"
#include "process/status.h"
#include "progname.h"

enum
{
  HELP_COLUMN = 32,
  PAGE_WIDTH = 79
};

/* Print how ENTRY is typed, and return the columns used.  */
static int
print_spelling (const struct option_entry *entry)
{
  const char letter = option_letter (entry);
  int column = letter ? printf ("  -%c", letter) : printf ("    ");
  if (letter && entry->optional)
    column += printf (" %s", entry->argument);
  if (entry->name)
    column += printf ("%s--%s", letter ? ", " : "  ", entry->name);
  if (entry->argument)
    column += printf (entry->optional ? "[=%s]" : "=%s", entry->argument);
  return column;
}

/* Fill the help column with TEXT, starting from COLUMN.  */
static void
print_description (const char *text, int column)
{
  if (column > HELP_COLUMN - 2)
    column = PAGE_WIDTH;
  while (*text)
    {
      const int length = (int) strcspn (text, " ");
      if (column + 1 + length > PAGE_WIDTH)
        {
          putchar ('\n');
          column = 0;
        }
      column += printf ("%*s%.*s",
                        column < HELP_COLUMN ? HELP_COLUMN - column : 1, "",
                        length, text);
      text += length + (text[length] == ' ');
    }
  putchar ('\n');
}

static _Noreturn void
finish (void)
{
  close_stdout ();
  exit (EXIT_SUCCESS);
}

void
show_help (void)
{
  printf ("Usage: %s [OPTION]... OLD NEW\n"
          "  or:  %s [OPTION]... --read-patch [FILE]...\n",
          program_name, program_name);
  puts ("Show the fewest line changes that turn OLD into NEW.\n"
        "Each is a file, a directory, or - for standard input.\n"
        "\n"
        "  mydiff -u a.c b.c                a patch, as from GNU diff\n"
        "  mydiff --split --pager a.c b.c   side by side, for reading\n"
        "  git show | mydiff --read-patch   a patch, with its changed words "
        "marked\n"
        "  mydiff -r --stat old new         what changed in two trees\n"
        "  mydiff --git old new             a complete patch of two trees\n"
        "  mydiff --mask='\\d+' a.log b.log  two logs, ignoring all numbers\n"
        "\n"
        "As git's pager:\n"
        "  git config --global core.pager 'mydiff --read-patch --inline "
        "--pager'");
  for (const struct option_entry *entry = option_table;
       entry < option_table + option_count; entry++)
    if (entry->heading)
      printf ("\n%s:\n", entry->heading);
    else if (entry->help)
      print_description (entry->help, print_spelling (entry));
  puts ("\nThe exit status is 0 if nothing differs, 1 if something does, and "
        "2 on error.\n"
        "'man mydiff' explains FORMAT and LIST, and has examples.");
  finish ();
}

void
show_version (void)
{
  puts (PACKAGE_STRING "\n"
                       "Copyright (C) 2026 The mydiff authors\n"
                       "Free software under the GNU GPL, version 3 or later, "
                       "with no warranty.");
  finish ();
}

void
suggest_help (void)
{
  error (0, 0, "Try '%s --help' for more information.", program_name);
  exit (STATUS_TROUBLE);
}

void
usage_error (const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  fprintf (stderr, "%s: ", program_name);
  vfprintf (stderr, format, arguments);
  fputc ('\n', stderr);
  va_end (arguments);
  suggest_help ();
}
