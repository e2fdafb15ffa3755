/* How results are laid out, and how they look.  */

#ifndef MYDIFF_FORMAT_SETTINGS_H
#define MYDIFF_FORMAT_SETTINGS_H

#include "format/common/palette.h"
#include "match/keys.h"
#include "pattern/pattern.h"
#include "tolerance/tolerance.h"
#include "unicode/display.h"

/* The kinds of group in merged output; the first three are kinds of line.  */
enum group_kind
{
  GROUP_OLD,
  GROUP_NEW,
  GROUP_UNCHANGED,
  GROUP_CHANGED,
  GROUP_KINDS
};

/* Wider output than this is surely a mistake, and would take forever.  */
enum
{
  MAX_COLUMNS = 10 * 1000 * 1000
};

/* What views are drawn with.  Each takes one column.  */
struct signs
{
  const char *tab, *cut, *wrap, *gap, *bar, *rule;
};

struct format_settings
{
  const struct format *format;
  const struct format *summary; /* One that is printed before it, or null.  */
  int64_t context, width, chart_width, tab_size;
  bool brief, report_identical, tells_modes;
  bool expand_tabs, initial_tab, suppress_blank_empty;
  bool left_column, suppress_common_lines, merge_assist, wrap;
  const char *labels[SIDES];
  struct patterns headings;
  const char *group_formats[GROUP_KINDS], *line_formats[GROUP_CHANGED];
  bool bracket_words, marks_line_breaks;
  bool iso_dates;
  bool uses_sha256; /* For the names of git's blobs.  */

  /* The options as typed, for the "diff ..." line before each pair.  */
  const char *echo;
  bool omits_command;
  bool ends_names_with_nul;

  bool aligns; /* Lines are paired, and the spans in them are found.  */
  bool colored, highlight, color_moved;
  bool passes_colors; /* Text that passes through a patch keeps its colors.  */
  int moved_min_letters;
  struct palette palette;
  struct display display;
  const struct signs *signs;
  bool styles_remarks;    /* Also the lines about files are colored.  */
  bool draws_carets;      /* They show emphasis where there is no color.  */
  bool marks_cuts;        /* In side-by-side output.  */
  size_t long_line_bytes; /* A longer line is shortened, unless this is 0.  */

  /* The user's directory below the root of a git repository, with a slash at
     its end; or null.  Places are named from there.  */
  const char *git_prefix;

  bool gives_hints; /* Standard error is a terminal.  */

  /* The hints on changed lines are given.  A view for people has them anywhere.  */
  bool explains_changes;

  /* For the hints on numbers.  */
  bool has_tolerance;
  struct nearness nearness;
  struct keying keying;

  /* Passed on unread.  */
  const struct word_settings *words;
};

#endif
