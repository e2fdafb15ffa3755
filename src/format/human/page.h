/* What --split and --inline share: the title of a file, the line between
   hunks, and lines that are folded beside their numbers.  */

#ifndef MYDIFF_FORMAT_HUMAN_PAGE_H
#define MYDIFF_FORMAT_HUMAN_PAGE_H

#include "format/human/column.h"

enum
{
  NO_LINE = -1,
  MIN_DIGITS = 3,

  /* Besides the numbers: a blank, the mark, and a blank.  */
  GUTTER_WIDTH = 3
};

/* Return the columns that the numbers of the lines in HUNK take.  */
int64_t digits_for (const struct view *view, const struct hunk *hunk);

/* Write the string TEXT in COLOR.  */
void put_in_color (const struct view *view, enum color color,
                   const char *text);

/* Write the names of the pair of VIEW, and what became of it.  */
void put_title (const struct view *view);

/* Write what there is to say of a pair without changed lines.  */
void print_titled_verdict (struct view *view);

/* Return true if VIEW is of a file that only the old side has.  */
static inline bool
is_removed (const struct view *view)
{
  return view->pair && view->pair->files[NEW].absent;
}

/* Head the hunk of SLICE with its path, the number of its first LINE, and its
   function.  The numbers of its lines take NUMBERS_WIDTH.  */
void put_place (const struct view *view, const struct slice *slice,
                int64_t line, int64_t numbers_width);

/* Likewise for a hunk of the comparison.  */
void put_separator (const struct view *view, const struct slice *slice,
                    int64_t numbers_width);

/* A line as it is written, row by row.  */
struct folded_line
{
  struct column column;
  line_index line; /* May be NO_LINE.  */
  bool is_started;
  struct text note; /* For a row below it; may be empty.  */
};

/* Return LINE of SIDE, ready to be written.  It has a mark if it IS_CHANGED.
   The CARETS for each row go there, if the settings want any.  */
struct folded_line fold_line (const struct view *view, enum side side,
                              line_index line, bool is_changed,
                              struct sink *carets);

/* Return true if LINE has no more rows.  */
static inline bool
is_done (const struct folded_line *line)
{
  return line->line == NO_LINE
         || (line->is_started && line->column.rest.size == 0);
}

/* Write in DIGITS columns the NUMBER of a line, or if that IS_STARTED a sign
   that it goes on.  */
void put_row_number (const struct view *view, int64_t number, bool is_started,
                     int64_t digits);

/* Write a row with up to WIDTH of NOTE after INDENT, unless it is empty.  */
void put_note (const struct view *view, struct text note, int64_t indent,
               int64_t width);

/* Write the mark and the next row of LINE, with text up to WIDTH.  Return the
   columns that all this fills.  */
int64_t put_marked_row (struct folded_line *line, int64_t width);

/* Release the CARETS, or exit if they have failed.  */
void free_carets (struct sink *carets);

/* The members of a format that writes each hunk with PRINT.  */
#define PAGE(print_all, print)                                                \
 .print_changes = print_all, .print_verdict = print_titled_verdict,           \
 .print_title = put_title, .print_hunk = print, .has_context = true,          \
 .has_headings = true, .needs_alignment = true, .takes_emphasis = true,       \
 .takes_renames = true, .names_pairs = true, .names_empty_files = true,       \
 .default_width = 130

#endif
