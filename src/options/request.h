/* The command line as it was parsed, before defaults and checks.  */

#ifndef MYDIFF_OPTIONS_REQUEST_H
#define MYDIFF_OPTIONS_REQUEST_H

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
  DEFAULT_CONTEXT = 3,
  DEFAULT_SIMILARITY = 50
};

struct request
{
  struct settings settings;
  enum when color;
  enum grain highlight, word_diff;
  const char *palette;
  bool presume_terminal, show_c_function, color_words, json;
  bool split, inline_view, git, no_renames, permissions;
  const struct format *summary;

  /* An option that cannot be used on a patch, or null.  */
  const struct option_entry *needs_files;
  bool excludes_slash;
  bool has_window;  /* Standard output is a terminal, even if a dumb one.  */
  bool on_terminal; /* That terminal is not dumb.  */
  int64_t horizon;
  bool minimal, hasty, slide_down, perl_syntax;
  bool context_is_explicit; /* -C or -U, unlike -c or -u.  */
  int64_t bare_context;     /* From -NUM, or negative.  */
};

/* In the order of the choices of --color-moved.  */
enum moved_mode
{
  MOVED_NO,
  MOVED_PLAIN,
  MOVED_BLOCKS
};

/* Return true if REQUEST has --highlight with a unit other than none.  */
static inline bool
is_highlighted (const struct request *request)
{
  return request->highlight == GRAIN_WORD
         || request->highlight == GRAIN_CHARACTER;
}

/* Fill REQUEST from the command line, or exit.  */
void parse_arguments (int argc, char **argv, struct request *request);

/* If the last of ARGV are what git gives an external diff, take them into
   SETTINGS and return how many they are.  Else return 0.  */
int take_git_operands (int argc, char **argv, struct settings *settings);

/* Exit with a message if REQUEST has an option that needs whole files.  */
void check_patch_options (const struct request *request);

/* Exit with a message if REQUEST has options that cannot go together.  */
void check_combinations (const struct request *request);

/* A program that runs us under TERM=dumb reads our output as from a pipe.  */
bool is_dumb_terminal (void);

/* Settle the colors, the width and the signs for where the output goes.  */
void settle_color (struct request *request);
void settle_columns (struct request *request);
void settle_display (struct request *request);

#endif
