/* Copy the manual's template from standard input to standard output, with
   the option table in place of the line "@OPTIONS@".  */

#include <config.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options/table.h"

/* Print C, and return the number of bytes that it takes.  roff would turn a
   bare "-" into a hyphen, which no shell accepts.  */
static int
print_character (char c)
{
  return printf (c == '-' ? "\\%c" : "%c", c);
}

static void
print_escaped (const char *text)
{
  for (; *text; text++)
    print_character (*text);
}

/* Keep input lines short, as manual checkers like them.  No line may start
   with a dot, because roff would take it for a request.  */
static void
print_paragraph (const char *text)
{
  enum
  {
    LINE_BYTES = 60
  };
  int column = 0;
  for (; *text; text++)
    if (*text == ' ' && column > LINE_BYTES && text[1] != '.')
      {
        putchar ('\n');
        column = 0;
      }
    else
      column += print_character (*text);
  putchar ('\n');
}

static void
print_entry (const struct option_entry *entry)
{
  const char letter = option_letter (entry);
  puts (".TP");
  if (letter)
    printf ("\\fB\\-%c\\fR", letter);
  if (letter && entry->argument)
    printf (" \\fI%s\\fR", entry->argument);
  if (entry->name)
    {
      printf ("%s\\fB\\-\\-", letter ? ", " : "");
      print_escaped (entry->name);
      printf ("\\fR");
    }
  if (entry->argument)
    printf (entry->optional ? "[=\\fI%s\\fR]" : "=\\fI%s\\fR",
            entry->argument);
  putchar ('\n');
  print_paragraph (entry->help);
}

static void
print_options (void)
{
  for (const struct option_entry *entry = option_table;
       entry < option_table + option_count; entry++)
    if (entry->heading)
      printf (".SS \"%s\"\n", entry->heading);
    else if (entry->help)
      print_entry (entry);
}

int
main (void)
{
  for (char line[BUFSIZ]; fgets (line, sizeof line, stdin);)
    if (strcmp (line, "@OPTIONS@\n") == 0)
      print_options ();
    else
      fputs (line, stdout);
  return ferror (stdin) || ferror (stdout) || fclose (stdout) != 0
             ? EXIT_FAILURE
             : EXIT_SUCCESS;
}
