/* Writing parts of a line: in color, and with control characters made visible,
   as far as the settings ask for these.  */

#ifndef MYDIFF_FORMAT_COMMON_LINE_WRITER_H
#define MYDIFF_FORMAT_COMMON_LINE_WRITER_H

#include "format/common/canvas.h"
#include "unicode/runs.h"
#include "words/words.h"

/* Write the code that starts COLOR, or ends it.  These do nothing without
   color, or for COLOR_NONE.  */
void start_color (struct canvas canvas, enum color color);
void end_color (struct canvas canvas, enum color color);

/* Follows one line, and changes color where its parts do.  */
struct line_writer
{
  struct canvas canvas;
  enum color base, current;
  const struct text
      *kept_color; /* If not null, this takes the place of BASE.  */
  bool is_changed;
  bool shows_last_cr;
  bool shortens;  /* Long stretches without emphasis are left out.  */
  int64_t indent; /* The columns before its text.  */
  bool is_edit;   /* All that it writes is changed, as a span is.  */

  /* The emphasized spans that are still ahead.  */
  enum side side;
  struct spans spans;
  const char *trailing_space; /* Null if it is not to be marked.  */
  struct text indentation;    /* Up to its last tab; its spaces are marked.  */
};

/* Return a writer that writes in just COLOR.  */
static inline struct line_writer
plain_writer (struct canvas canvas, enum color color)
{
  return (struct line_writer){ .canvas = canvas, .base = color };
}

/* A changed line, and all that decides how it looks.  */
struct changed_line
{
  struct text text; /* Without its newline.  */
  enum side side;
  struct spans spans;
  bool is_moved, has_quiet_cr;
  const struct text *kept_color; /* May be null.  */
};

/* Return a writer for LINE.  */
struct line_writer writer_for_change (struct canvas canvas,
                                      const struct changed_line *line);

/* Make COLOR the one in force for WRITER, unless it already is.  */
void switch_color (struct line_writer *writer, enum color color);

/* Return the glyph that starts TEXT, the rest of the line of WRITER.  */
struct glyph glyph_for (struct line_writer *writer, struct text text);

/* Return true if the bytes AT are emphasized.  */
bool is_emphasized (struct line_writer *writer, const char *at);

/* Return true if the tab AT is a change that nothing else shows.  */
bool reveals_tab (struct line_writer *writer, const char *at);

/* Write TEXT as it is, but in the colors of WRITER.  */
void put_unchanged (struct line_writer *writer, struct text text);

/* Write the tab AT as WIDTH columns, of which the first may be a sign.  */
void put_tab_as_spaces (struct line_writer *writer, const char *at,
                        int64_t width);

/* Switch to the color for GLYPH, which stands for the bytes AT.  */
void choose_color (struct line_writer *writer, const struct glyph *glyph,
                   const char *at);

/* Write GLYPH, which stands for the bytes AT, in its color.  */
void put_glyph (struct line_writer *writer, const struct glyph *glyph,
                const char *at);

/* Write a plain_run of TEXT in ROOM columns that has one color, and return
   it.  */
struct plain_run put_plain_run (struct line_writer *writer, struct text text,
                                int64_t room);

#endif
