/* The pieces of a patch as sections of a document.  Filling in the lines of
   the hunks takes the most time, so that is a step of its own, which other
   threads can take.  */

#ifndef MYDIFF_PATCH_SECTIONS_H
#define MYDIFF_PATCH_SECTIONS_H

#include "patch/header.h"

/* A hunk that has been parsed, and has room in a document.  */
struct unfilled_hunk
{
  size_t section, first_line; /* Among the sections, and the parsed lines.  */
  struct hunk_header header;
};

/* It starts as all zeros.  */
struct unfilled_hunks
{
  struct unfilled_hunk *at;
  size_t count, room;
};

/* Add PIECE to DOCUMENT, and to UNFILLED if it is a hunk with parsed lines.
   FILE is the last header, which is that of PIECE if it is one.  */
void add_piece (struct document *document, struct unfilled_hunks *unfilled,
                const struct piece *piece, const struct file_header *file);

/* Fill in the UNFILLED hunks of DOCUMENT from the parsed LINES, and empty
   UNFILLED.  */
void fill_hunks (struct document *document, struct unfilled_hunks *unfilled,
                 const struct hunk_lines *lines);

#endif
