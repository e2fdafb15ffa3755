/* Writing whole lines of the files, with tabs expanded and long lines
   shortened as far as the settings ask for these.  */

#ifndef MYDIFF_FORMAT_COMMON_LINES_H
#define MYDIFF_FORMAT_COMMON_LINES_H

#include "format/common/line-writer.h"
#include "format/common/printout.h"

/* Write TEXT, which holds no newline.  When tabs are expanded, write
   RESTART again after a carriage return, which would overwrite it.  */
void put_content (struct line_writer *writer, struct text text,
                  const char *restart);

/* Finds what is left out of a long line: the middle of each long stretch
   between its spans.  It starts with all of the line and all of its spans.  */
struct omission_finder
{
  struct text rest;
  struct spans spans;
  bool shortens_spans; /* The middle of a long span is left out too.  */
  bool is_all_changed; /* Nothing in the line stays, so it has no spans.  */
};

/* Return the next text that FINDER leaves out, or else the empty end of the
   line.  */
struct text next_omission (struct omission_finder *finder);

/* Write the note that stands for SIZE bytes which are left out.  */
void put_omission (struct line_writer *writer, size_t size);

/* Return the columns that this note takes.  */
int64_t omission_width (size_t size);

/* Write LINE, with its newline if it has one, and without mark or color.  */
void put_bare_line (const struct printout *printout, struct text line);

/* Lines that follow one mark.  */
struct marked_lines
{
  enum side side;
  struct range range;
  char mark;        /* A space for common lines.  */
  bool is_tight;    /* No space follows the mark.  */
  enum color color; /* For common lines.  */
};

/* Return a writer for the changed LINE on SIDE of PRINTOUT.  */
struct line_writer writer_for_line (const struct printout *printout,
                                    enum side side, line_index line);

/* Write LINES, each after its mark and in its colors.  */
void put_marked_lines (const struct printout *printout,
                       struct marked_lines lines);

#endif
