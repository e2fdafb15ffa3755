/* The generator of text for every property test.  It draws two files as people
   save them, and two or three options that ignore most of what differs between
   those files.  The engine's tests call it, and the command's tests run it
   through draw.c and untidy.py.  */

#ifndef UNTIDY_H
#define UNTIDY_H

#include "support/sink.h"

struct drawing_style
{
  /* The old text has about this many lines, or sometimes a few or none.  */
  line_index lines;

  /* No line repeats, so there is one shortest script whatever is ignored.  */
  bool is_distinct;

  /* Apart from line endings, the texts have only tabs and printable ASCII.  */
  bool is_ascii;
};

enum
{
  MAX_DRAWN_OPTIONS = 3
};

struct drawing
{
  struct text texts[SIDES];
  const char *options[MAX_DRAWN_OPTIONS + 1]; /* The last is null.  */
};

/* Return the drawing for SEED in STYLE.  Release it with free_drawing.  */
struct drawing draw_texts (uint64_t seed, struct drawing_style style);
void free_drawing (struct drawing *drawing);

/* Return a number below BOUND, and advance *SEED.  */
uint32_t random_below (uint64_t *seed, uint32_t bound);

#endif
