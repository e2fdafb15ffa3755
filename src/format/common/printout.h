/* What the formats work from, and the pieces that they share.  */

#ifndef MYDIFF_FORMAT_COMMON_PRINTOUT_H
#define MYDIFF_FORMAT_COMMON_PRINTOUT_H

#include "document/comparison.h"
#include "format/common/canvas.h"
#include "words/words.h"

/* A pair of files that is being printed.  */
struct printout
{
  const struct format_settings *settings;
  struct report *report;
  struct sink *out;
  const struct pair *pair;

  /* These are null for a file in a patch, of which only the pair is
     printed.  */
  const struct result *result;
  const struct comparison *comparison;

  bool is_plain;  /* Each line is copied as it is, after just its mark.  */
  bool is_shared; /* Other threads are printing other parts of it.  */
  struct alignment alignment; /* Empty unless it is needed.  */
  struct line_flags flags;
};

/* Return a printout of RESULT that writes to REPORT.  */
struct printout printout_of (const struct format_settings *settings,
                             const struct result *result,
                             struct report *report);

/* Give PRINTOUT the alignment and the flags that its settings ask for.
   Release them with free_printout.  */
void decorate_printout (struct printout *printout);
void free_printout (struct printout *printout);

/* Return where and how PRINTOUT is written.  */
static inline struct canvas
canvas_of (const struct printout *printout)
{
  return (struct canvas){ printout->settings, printout->out };
}

/* A hunk, or some of the lines of a long one.  */
struct slice
{
  struct hunk hunk;
  struct text
      heading; /* For -p and -F: from the last line above that matches.  */
  bool is_first, is_only; /* In the file.  */
  bool starts_hunk, ends_hunk;

  /* Where its edits start, the lines of the first that it leaves out, and the
     lines that it has in all.  */
  struct edit_cursor cursor;
  line_index skipped, length;
};

/* Return what to call the file on SIDE of PAIR.  */
static inline const char *
label_of (const struct format_settings *settings, const struct pair *pair,
          enum side side)
{
  return settings->labels[side] ? settings->labels[side]
                                : pair->files[side].name;
}

/* Return true if PAIR is an empty file on one side, and SETTINGS name it.  */
static inline bool
is_lone_empty_file (const struct format_settings *settings,
                    const struct pair *pair)
{
  return settings->format->names_empty_files && is_one_sided (pair)
         && pair->verdict == VERDICT_SAME && !pair->is_for_summary;
}

/* Return what was done to the old file of PAIR, which is a rename.  */
static inline const char *
rename_verb (const struct pair *pair)
{
  return pair->is_copy ? "copied" : "renamed";
}

/* Return how many decimal digits NUMBER has.  */
static inline int64_t
digits_in (int64_t number)
{
  int64_t digits = 1;
  while ((number /= 10) > 0)
    digits++;
  return digits;
}

/* Say that the permissions of the pair differ, if they do.  */
void say_modes (const struct printout *printout);

/* Report the verdict in GNU diff's words, without showing any lines.  */
void say_verdict (struct printout *printout);

/* Write the unified format without the names of the files.  */
void print_unified_hunks (const struct printout *printout);

/* In header.c.  */

/* Write the names and dates of the files, each after its one of MARKS.  */
void put_file_headers (const struct printout *printout, const char *old_mark,
                       const char *new_mark);

/* Write the permissions of the files of PAIR, around a short SEPARATOR.  */
void put_modes (struct sink *out, const struct pair *pair,
                const char *separator);

/* Write a space and the heading of SLICE, if it has one; then a newline.  */
void put_heading (const struct printout *printout, const struct slice *slice);

/* Write the "@@" line of the hunk of SLICE.  */
void put_unified_heading (const struct printout *printout,
                          const struct slice *slice);

/* Write RANGE of SIDE as its first and last line numbers around SEPARATOR.  If
   it has fewer than two lines, write just the last, which for an empty range
   is the line before.  */
void put_line_range (const struct printout *printout, enum side side,
                     struct range range, char separator);

/* Return 'a', 'd' or 'c': whether CHANGE adds, deletes or does both.  */
char command_letter (const struct change *change);

#endif
