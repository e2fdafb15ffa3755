/* What the command line asks for.  */

#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include "engine.h"
#include "format/palette.h"
#include "pattern/pattern.h"

enum status
{
  STATUS_SAME,
  STATUS_DIFFERENT,
  STATUS_TROUBLE
};

enum format
{
  FORMAT_UNSET,
  FORMAT_NORMAL,
  FORMAT_CONTEXT,
  FORMAT_UNIFIED,
  FORMAT_ED,
  FORMAT_FORWARD_ED,
  FORMAT_RCS,
  FORMAT_SIDE_BY_SIDE,
  FORMAT_MERGED,
  FORMAT_WORDS,
  FORMAT_JSON,
  FORMAT_STAT,
  FORMAT_NUMSTAT
};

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

/* The kinds of group in merged output; the first three are kinds of line.  */
enum group_kind
{
  GROUP_OLD,
  GROUP_NEW,
  GROUP_UNCHANGED,
  GROUP_CHANGED,
  GROUP_KINDS
};

enum
{
  DEFAULT_CONTEXT = 3
};

/* Wider output than this is surely a mistake, and would take forever.  */
enum
{
  MAX_COLUMNS = 10 * 1000 * 1000
};

struct options
{
  /* What counts as a difference.  */
  bool ignore_case, ignore_tab_expansion, ignore_trailing_space;
  bool ignore_space_change, ignore_all_space, ignore_blank_lines;
  bool strip_trailing_cr, all_text, decode;
  const char *encodings[SIDES]; /* Null to detect.  */
  struct patterns ignored_lines, masks;

  /* How differences are found.  */
  bool minimal, hasty, slide_down;
  struct engine_options engine;

  /* How they are laid out.  */
  enum format format;
  int64_t context, width, tab_size;
  bool brief, report_identical, paginate;
  bool expand_tabs, initial_tab, suppress_blank_empty;
  bool left_column, suppress_common_lines, merge_assist, wrap;
  const char *labels[SIDES];
  struct patterns headings, words;
  const char *group_formats[GROUP_KINDS], *line_formats[GROUP_CHANGED];
  enum grain word_diff;
  bool bracket_words;
  bool iso_dates;

  /* How they look.  */
  bool colored, color_moved;
  enum grain highlight;
  struct palette palette;
  bool show_controls; /* Standard output is a terminal to be protected.  */
  bool assume_utf8;   /* The locale says nothing of what it displays.  */
  bool stderr_is_terminal;

  /* Which files are compared.  */
  bool recursive, no_dereference, no_directory, ignore_name_case;
  bool absent_is_empty[SIDES];
  struct exclude *excluded;
  const char *starting_file;
  const char *fixed_operand[SIDES]; /* --from-file and --to-file.  */
  char **operands;
  int operand_count;

  /* The options as typed, for the "diff ..." line before each pair.  */
  const char *echo;
};

/* The command line as it was parsed, before defaults and checks.  */
struct request
{
  struct options options;
  enum when color;
  const char *palette;
  bool presume_terminal, show_c_function, color_words, json;
  bool context_is_explicit; /* -C or -U, unlike -c or -u.  */
  int64_t bare_context;     /* From -NUM, or negative.  */
  int64_t jobs;
};

/* Fill REQUEST from the command line, or exit.  */
void parse_arguments (int argc, char **argv, struct request *request);

/* Complete and check the options of REQUEST, and return them; or exit.  */
const struct options *settle_options (struct request *request);

static inline bool
ignores_line_ends (const struct options *options)
{
  return options->ignore_trailing_space || options->ignore_space_change
         || options->ignore_all_space;
}

static inline bool
is_summary (enum format format)
{
  return format == FORMAT_STAT || format == FORMAT_NUMSTAT;
}

#endif
