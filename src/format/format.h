/* The format stage.  In: the result for a pair.  Out: a report, which is
   bytes for standard output, messages and a status.  */

#ifndef MYDIFF_FORMAT_FORMAT_H
#define MYDIFF_FORMAT_FORMAT_H

#include "match/match.h"

/* What starts the title of a file in a view, for a search to find.  */
#define TITLE_MARK "==> "

struct format_settings;
struct printout;
struct view;

/* A row of a summary that is printed once all pairs are known.  */
struct stat_row;

struct report
{
  int jobs; /* The threads that this pair may use.  */
  struct sink *out;

  bool any_thread_writes; /* To OUT, one at a time.  */

  struct messages messages;
  struct stat_row *row;
};

/* A format is a file that defines one of these, and an entry in the option
   table that points to it.  */
struct format
{
  void (*print_changes) (
      struct printout *printout); /* Null if it needs no lines.  */

  /* For a pair with no changes to print.  Null for GNU diff's sentences.  */
  void (*print_verdict) (struct printout *printout);

  /* Return true if even equal files are printed.  Null if they never are.  */
  bool (*shows_common_lines) (const struct format_settings *settings);

  /* For a summary: write the rows that it has kept.  */
  void (*print_table) (const struct printout *printout,
                       const struct stat_row *first);

  /* For a view, which reads a document and not a comparison; or null.  */
  const struct view *view;

  /* What it needs of the earlier stages.  */
  bool has_context, has_headings;
  bool needs_last_newline, needs_alignment;
  bool counts_lone_files; /* Even without -N.  */
  bool needs_binaries;    /* In full, and not just whether they differ.  */
  bool needs_no_lines;    /* Only whether files differ.  */
  bool follows_git;       /* In the order of names, and in what a file is.  */
  bool lists_every_pair;
  bool refuses_directories;

  /* The remaining members say how the format goes with other options.  */
  bool is_data; /* It is not to be paginated or made brief.  */
  bool is_gnus; /* GNU diff has it too.  */

  /* The format names each pair itself, and says how else its files differ.  */
  bool names_pairs;

  /* Under -N, the format names an empty file that only one side has.  */
  bool names_empty_files;

  bool takes_emphasis, takes_renames, takes_nul;
  bool ignores_locale;
  int32_t default_width; /* 0 if it has no width.  */
};

extern const struct format normal_format, context_format, unified_format,
    ed_format, forward_ed_format, rcs_format, side_by_side_format,
    merged_format, word_format, json_format, split_format, inline_format,
    git_format, stat_format, numstat_format, shortstat_format, name_format,
    name_status_format;

/* Return true if the format of SETTINGS prints even equal files.  */
bool shows_common_lines (const struct format_settings *settings);

/* Return true if print_changes has anything to say of RESULT.  */
bool has_changes_to_print (const struct format_settings *settings,
                           const struct result *result);

/* Write the changes of RESULT to REPORT, in the format of SETTINGS.  */
void print_changes (const struct format_settings *settings,
                    const struct result *result, struct report *report);

/* Say what is left to say of RESULT, whose text may be gone, and set the
   status of REPORT.  */
void print_verdict (const struct format_settings *settings,
                    const struct result *result, struct report *report);

/* Write the command that would compare just PAIR.  */
void put_command (struct sink *sink, const struct format_settings *settings,
                  const struct pair *pair);

/* The rows of all pairs so far.  It starts as all zeros.  */
struct stat_table
{
  struct stat_row *first, *last;
};

/* Add ROW to the end of TABLE, which takes it over.  The rows before it are
   kept only as far as SETTINGS need them.  */
void add_stat_row (const struct format_settings *settings,
                   struct stat_table *table, struct stat_row *row);

/* Write TABLE to OUT, and empty it.  */
void print_stat_table (const struct format_settings *settings,
                       struct stat_table *table, struct sink *out);

#endif
