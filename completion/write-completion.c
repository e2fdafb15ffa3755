/* Write the completion script for the shell that the argument names.  */

#include <config.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options/table.h"

static const char *command;

static void
for_each_option (void (*print) (const struct option_entry *entry))
{
  for (const struct option_entry *entry = option_table;
       entry < option_table + option_count; entry++)
    if (entry->help)
      print (entry);
}

static bool
takes_file (const struct option_entry *entry)
{
  return entry->argument && strcmp (entry->argument, "FILE") == 0;
}

/* Print TEXT for use between single quotes, with a backslash before any of
   SPECIALS.  */
static void
print_quoted (const char *text, const char *specials)
{
  for (; *text; text++)
    if (*text == '\'')
      printf ("'\\''");
    else
      printf (strchr (specials, *text) ? "\\%c" : "%c", *text);
}

static void
print_bash_choices (const struct option_entry *entry)
{
  if (entry->choices)
    printf ("    --%s) words='%s' ;;\n", entry->name, entry->choices);
}

static void
print_bash_name (const struct option_entry *entry)
{
  if (entry->name)
    printf ("\n      --%s%s", entry->name,
            entry->argument && !entry->optional ? "=" : "");
}

/* Bash makes "=" a word of its own.  */
static void
print_bash (void)
{
  puts ("_mydiff() {\n"
        "  local word=${COMP_WORDS[COMP_CWORD]} option='' words=''\n"
        "  if [[ $word == = ]]; then\n"
        "    option=${COMP_WORDS[COMP_CWORD - 1]} word=''\n"
        "  elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == = ]]; then\n"
        "    option=${COMP_WORDS[COMP_CWORD - 2]}\n"
        "  fi\n"
        "  case $option in");
  for_each_option (print_bash_choices);
  printf ("    '') [[ $word == -* ]] && words='");
  for_each_option (print_bash_name);
  puts ("' ;;\n"
        "  esac\n"
        "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
        "  [[ ${COMPREPLY[*]} != *= ]] || compopt -o nospace 2>/dev/null\n"
        "  return 0\n"
        "}");
  printf ("complete -o default -F _mydiff %s\n", command);
}

/* Finish a specification for _arguments, after the option's spelling.  */
static void
finish_zsh_option (const struct option_entry *entry, bool optional)
{
  putchar ('[');
  print_quoted (entry->help, "[]:");
  putchar (']');
  if (entry->argument)
    printf ("%s%s:", optional ? "::" : ":", entry->argument);
  if (entry->choices)
    printf ("(%s)", entry->choices);
  printf ("%s' \\\n", takes_file (entry) ? "_files" : "");
}

static void
print_zsh_option (const struct option_entry *entry)
{
  if (option_letter (entry))
    {
      printf ("  '*-%c%s", option_letter (entry), entry->argument ? "+" : "");
      finish_zsh_option (entry, false);
    }
  if (entry->name)
    {
      printf ("  '*--%s%s", entry->name,
              entry->optional   ? "=-"
              : entry->argument ? "="
                                : "");
      finish_zsh_option (entry, entry->optional);
    }
}

static void
print_zsh (void)
{
  printf ("#compdef %s\n_arguments -s -S \\\n", command);
  for_each_option (print_zsh_option);
  puts ("  '*:file:_files'");
}

static void
print_fish_option (const struct option_entry *entry)
{
  printf ("complete -c %s", command);
  if (option_letter (entry))
    printf (" -s %c", option_letter (entry));
  if (entry->name)
    printf (" -l %s", entry->name);
  if (entry->argument)
    printf ("%s%s", entry->optional ? "" : " -r",
            takes_file (entry) ? "" : " -f");
  if (entry->choices)
    printf (" -a '%s'", entry->choices);
  printf (" -d '");
  print_quoted (entry->help, "");
  puts ("'");
}

int
main (int argc, char **argv)
{
  const char *shell = argc == 2 || argc == 3 ? argv[1] : "";
  command = argc == 3 ? argv[2] : "mydiff";
  if (strcmp (shell, "bash") == 0)
    print_bash ();
  else if (strcmp (shell, "zsh") == 0)
    print_zsh ();
  else if (strcmp (shell, "fish") == 0)
    for_each_option (print_fish_option);
  else
    {
      fputs ("usage: write-completion bash|zsh|fish [COMMAND]\n", stderr);
      return EXIT_FAILURE;
    }
  return ferror (stdout) || fclose (stdout) != 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
