/* What the formats work from, and the pieces that they share.  */

#ifndef MYDIFF_FORMAT_COMMON_VIEW_H
#define MYDIFF_FORMAT_COMMON_VIEW_H

#include "format/format.h"
#include "format/settings.h"
#include "words/words.h"

struct view
{
  const struct format_settings *settings;
  const struct result *result;
  struct report *report;

  /* Copies of pointers in those, for brevity.  */
  struct sink *out;
  const struct pair *pair;
  const struct comparison *comparison;

  bool is_empty[SIDES]; /* The file has no lines.  */

  /* In a patch that is read: what turns the numbers of the present hunk's
     lines in the comparison into its own.  */
  int64_t number_offsets[SIDES];

  /* The text of lines is copied as it is; and also after just a mark and a
     space.  */
  bool keeps_bytes, is_plain;
  struct alignment alignment; /* Empty unless it is needed.  */
  bool *moved[SIDES];         /* By line; null without --color-moved.  */
  const struct text
      *kept_colors[SIDES];   /* By line; null if a patch gave none.  */
  bool *has_quiet_cr[SIDES]; /* By line; null if none has.  */
};

/* Return a view of RESULT that writes to REPORT.  */
struct view view_of (const struct format_settings *settings,
                     const struct result *result, struct report *report);

/* Give VIEW the alignment and the moves that its settings ask for.  Release
   them with free_view.  */
void decorate_view (struct view *view);
void free_view (struct view *view);

/* Flag in VIEW the changed lines whose CR is no part of what differs.
   decorate_view does this too.  */
void find_quiet_crs (struct view *view);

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

/* Return true if a line of SIZE bytes is to be shortened in VIEW.  */
static inline bool
is_long_line (const struct view *view, size_t size)
{
  return view->settings->long_line_bytes
         && size > view->settings->long_line_bytes;
}

/* Return true if the changed LINE of SIDE ends in a CR that is not to be
   shown, because the line end is not what differs.  */
static inline bool
has_quiet_cr (const struct view *view, enum side side, line_index line)
{
  return view->has_quiet_cr[side] && view->has_quiet_cr[side][line]
         && ends_in_newline (line_text (&view->comparison->lines[side], line));
}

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

/* Return the number that LINE of SIDE has in its file.  line_number differs
   under --ignore-order, where it gives what a patch needs.  */
static inline int64_t
number_in_file (const struct view *view, enum side side, line_index line)
{
  const line_index *origins = view->result->reordering.origins;
  return line_number (view->comparison, side,
                      side == NEW && origins ? origins[line] : line)
         + view->number_offsets[side];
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
void say_modes (const struct view *view);

/* Report the verdict in GNU diff's words, without showing any lines.  */
void say_verdict (struct view *view);

/* Write the unified format without the names of the files.  */
void print_unified_hunks (const struct view *view);

/* In header.c.  */

/* Write the names and dates of the files, each after its one of MARKS.  */
void put_file_headers (const struct view *view, const char *old_mark,
                       const char *new_mark);

/* Write the permissions of the files of PAIR, around a short SEPARATOR.  */
void put_modes (struct sink *out, const struct pair *pair,
                const char *separator);

/* Write a space and the heading of SLICE, if it has one; then a newline.  */
void put_heading (const struct view *view, const struct slice *slice);

/* Write the "@@" line of the hunk of SLICE.  */
void put_unified_heading (const struct view *view, const struct slice *slice);

/* Write RANGE of SIDE as its first and last line numbers around SEPARATOR.  If
   it has fewer than two lines, write just the last, which for an empty range
   is the line before.  */
void put_line_range (const struct view *view, enum side side,
                     struct range range, char separator);

/* Return 'a', 'd' or 'c': whether CHANGE adds, deletes or does both.  */
char command_letter (const struct change *change);

#endif
