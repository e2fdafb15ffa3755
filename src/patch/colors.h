/* A colored line of a hunk may have two kinds of escape sequence: those that
   were added to the patch, and those that are in the file.  They look alike,
   and differ only in where they stand.  */

#ifndef MYDIFF_PATCH_COLORS_H
#define MYDIFF_PATCH_COLORS_H

#include "patch/syntax.h"

/* Return what the file has for LINE, of the hunk with HEADER.  The result may
   replace what SCRATCH holds.  */
struct text own_text (const struct hunk_header *header,
                      const struct hunk_line *line, struct sink *scratch);

/* Return true if git gave the changed LINE another color than red or green.
   That may tell more than its mark does.  */
bool has_telling_color (const struct hunk_line *line);

/* Return true if COLOR is one of those that git gives to moved lines, unless
   it is told otherwise.  */
bool is_color_of_move (struct text color);

#endif
