/* getopt_long, driven by the option table.  */

#ifndef MYDIFF_OPTIONS_SCANNER_H
#define MYDIFF_OPTIONS_SCANNER_H

#include <getopt.h>

#include "options/table.h"

struct option_scanner
{
  int argc;
  char **argv;
  char letters[3 * ('z' - '0' + 1)];
  struct option *names;
  size_t name_count;
  size_t full_name_count; /* The rest are abbreviations, and allocated.  */
};

/* Prepare SCANNER to read the options in ARGV.  */
void start_scanner (struct option_scanner *scanner, int argc, char **argv);

/* Release what SCANNER holds.  */
void free_scanner (struct option_scanner *scanner);

/* Return the key of the next option and set *ENTRY to its entry, leaving
   its argument in optarg.  A digit is returned with a null entry, and so is
   '?' after a mistake has been reported.  Return -1 at the end.  */
int next_option (struct option_scanner *scanner,
                 const struct option_entry **entry);

#endif
