#include <config.h>

#include "options/scanner.h"

#include <string.h>

#include "idx.h"
#include "support/allocate.h"
#include "xalloc.h"

/* getopt_long returns this plus the index of a long option's entry.  */
enum
{
  FIRST_LONG_CODE = UCHAR_MAX + 1
};

static void
add_name (struct option_scanner *scanner, const struct option_entry *entry,
          const char *name)
{
  const int argument = entry->optional   ? optional_argument
                       : entry->argument ? required_argument
                                         : no_argument;
  scanner->names[scanner->name_count++]
      = (struct option){ name, argument, NULL,
                         FIRST_LONG_CODE + (int) (entry - option_table) };
}

/* Return the entry that the first LENGTH bytes of TYPED abbreviate.  Only the
   earliest generation with a matching option is considered.  Return null if
   several options of that generation match.  */
static const struct option_entry *
abbreviated (const char *typed, size_t length)
{
  const struct option_entry *first = NULL;
  bool ambiguous = false;
  for (const struct option_entry *entry = option_table;
       entry < option_table + option_count; entry++)
    {
      if (!entry->name || strncmp (entry->name, typed, length) != 0)
        continue;
      if (!first || entry->generation < first->generation)
        {
          first = entry;
          ambiguous = false;
        }
      else if (entry->generation == first->generation)
        ambiguous = true;
    }
  return ambiguous ? NULL : first;
}

/* getopt_long knows no generations, but it prefers an exact name.  So each
   abbreviation on the command line is added as a name of its own.  */
static void
add_names (struct option_scanner *scanner)
{
  scanner->names
      = xcalloc (option_count + scanner->argc + 1, sizeof *scanner->names);
  for (const struct option_entry *entry = option_table;
       entry < option_table + option_count; entry++)
    if (entry->name)
      add_name (scanner, entry, entry->name);
  scanner->full_name_count = scanner->name_count;

  for (int i = 1; i < scanner->argc; i++)
    if (strncmp (scanner->argv[i], "--", 2) == 0)
      {
        const char *typed = scanner->argv[i] + 2;
        const size_t length = strcspn (typed, "=");
        const struct option_entry *entry = abbreviated (typed, length);
        if (entry && entry->name[length])
          add_name (scanner, entry, ximemdup0 (typed, (idx_t) length));
      }
}

void
start_scanner (struct option_scanner *scanner, int argc, char **argv)
{
  *scanner = (struct option_scanner){ .argc = argc, .argv = argv };
  char *letter = stpcpy (scanner->letters, "0123456789");
  for (const struct option_entry *entry = option_table;
       entry < option_table + option_count; entry++)
    if (option_letter (entry))
      {
        *letter++ = option_letter (entry);
        if (entry->argument)
          *letter++ = ':';
      }
  add_names (scanner);
}

void
free_scanner (struct option_scanner *scanner)
{
  for (size_t i = scanner->full_name_count; i < scanner->name_count; i++)
    release ((char *) scanner->names[i].name);
  release (scanner->names);
}

int
next_option (struct option_scanner *scanner, const struct option_entry **entry)
{
  const int code = getopt_long (scanner->argc, scanner->argv, scanner->letters,
                                scanner->names, NULL);
  *entry
      = code >= FIRST_LONG_CODE ? &option_table[code - FIRST_LONG_CODE] : NULL;
  for (size_t i = 0; !*entry && i < option_count; i++)
    if (option_table[i].key == code)
      *entry = &option_table[i];
  return *entry ? (*entry)->key : code;
}
