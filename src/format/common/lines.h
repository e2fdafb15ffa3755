/* Writing whole lines of the files, with tabs expanded and long lines
   shortened as far as the settings ask for these.  */

#ifndef MYDIFF_FORMAT_COMMON_LINES_H
#define MYDIFF_FORMAT_COMMON_LINES_H

#include "format/common/line-writer.h"

/* Write TEXT, which holds no newline.  When tabs are expanded, write
   RESTART again after a carriage return, which would overwrite it.  */
void put_content (struct line_writer *writer, struct text text,
                  const char *restart);

/* Write LINE, with its newline if it has one, and without mark or color.  */
void put_bare_line (const struct view *view, struct text line);

/* Lines that follow one mark.  */
struct marked_lines
{
  enum side side;
  struct range range;
  char mark;        /* A space for common lines.  */
  bool is_tight;    /* No space follows the mark.  */
  enum color color; /* For common lines.  */
};

/* Write PREFIX and LINE, which is one of LINES, in its colors and without its
   newline.  */
void put_after_prefix (const struct view *view,
                       const struct marked_lines *lines, line_index line,
                       const char *prefix);

/* Write LINES, each after its mark and in its colors.  */
void put_marked_lines (const struct view *view, struct marked_lines lines);

#endif
