/* The options stage reads the command line, the environment and the terminal.
   It produces settings for each stage, so that no other stage needs to look at
   those.  */

#ifndef MYDIFF_OPTIONS_OPTIONS_H
#define MYDIFF_OPTIONS_OPTIONS_H

#include "format/format.h"
#include "format/settings.h"
#include "input/settings.h"
#include "match/settings.h"
#include "tree/settings.h"
#include "tree/tree.h"
#include "words/settings.h"

struct settings
{
  struct tree_settings tree;
  struct input_settings input;
  struct match_settings match;
  struct word_settings words;
  struct format_settings format;

  /* For the files above the stages.  */
  const char *fixed_operand[SIDES]; /* --from-file and --to-file.  */
  char **operands;
  int operand_count;
  int64_t jobs; /* This is 0 if --jobs was not given.  */
  bool reads_patches, paginate, uses_pager;
  bool
      hides_difference; /* Our caller takes any status but 0 for a failure.  */
  struct display message_display;
};

/* Return the settings for this run, or exit.  */
const struct settings *read_options (int argc, char **argv);

#endif
