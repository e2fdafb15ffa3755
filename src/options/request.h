/* The command line as it was parsed, before defaults and checks.  */

#ifndef OPTIONS_REQUEST_H
#define OPTIONS_REQUEST_H

#include "options/options.h"

enum when
{
  WHEN_UNSET,
  WHEN_NEVER,
  WHEN_AUTO,
  WHEN_ALWAYS
};

/* The unit in which lines are compared inside.  Like the above, these follow
   the order of their option's choices.  */
enum grain
{
  GRAIN_UNSET,
  GRAIN_WORD,
  GRAIN_CHARACTER,
  GRAIN_NONE
};

enum
{
  DEFAULT_CONTEXT = 3
};

struct request
{
  struct settings settings;
  enum when color;
  enum grain highlight, word_diff;
  const char *palette;
  bool presume_terminal, show_c_function, color_words, json;
  bool minimal, hasty, slide_down, perl_syntax;
  bool context_is_explicit; /* -C or -U, unlike -c or -u.  */
  int64_t bare_context;     /* From -NUM, or negative.  */
};

/* Fill REQUEST from the command line, or exit.  */
void parse_arguments (int argc, char **argv, struct request *request);

#endif
