/* Writing the text of files: in color, with tabs expanded, and with control
   characters made visible, as far as the options ask for these.  */

#ifndef FORMAT_PEN_H
#define FORMAT_PEN_H

#include "format/view.h"

/* These do nothing without color, or for COLOR_NONE.  */
void start_color (const struct view *view, enum color color);
void end_color (const struct view *view, enum color color);

/* Follows one line, and changes color where its parts do.  */
struct pen
{
  const struct view *view;
  enum color base, current;
  bool is_changed;
  bool is_edit; /* All that it writes is changed, as a span is.  */

  /* The emphasized spans that are still ahead.  */
  enum side side;
  struct spans spans;
  const char *trailing_space; /* Null if it is not to be marked.  */
};

/* Return a pen that writes in just COLOR.  */
static inline struct pen
plain_pen (const struct view *view, enum color color)
{
  return (struct pen){ .view = view, .base = color };
}

/* Return a pen for the changed LINE on SIDE.  */
struct pen pen_for_change (const struct view *view, enum side side,
                           line_index line);

void switch_color (struct pen *pen, enum color color);

/* Take up the color for GLYPH, which stands for the bytes AT.  */
void dip_pen (struct pen *pen, const struct glyph *glyph, const char *at);

/* Do that, and write it.  */
void put_glyph (struct pen *pen, const struct glyph *glyph, const char *at);

/* Write a plain_run of TEXT in ROOM columns that has one color, and return it.  */
struct plain_run put_plain_run (struct pen *pen, struct text text,
                                int64_t room);

/* Write TEXT, which holds no newline.  When tabs are expanded, write
   RESTART again after a carriage return, which would overwrite it.  */
void put_content (struct pen *pen, struct text text, const char *restart);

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

void put_marked_lines (const struct view *view, struct marked_lines lines);

#endif
