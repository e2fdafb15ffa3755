/* The lines above a file's hunks, as diff, git, Mercurial and Subversion write
   them.  */

#ifndef MYDIFF_PATCH_PREAMBLE_H
#define MYDIFF_PATCH_PREAMBLE_H

#include "patch/cursor.h"

/* What follows such lines.  */
enum preamble
{
  NO_PREAMBLE,
  BEFORE_HUNKS,
  BEFORE_BINARY_PATCH,
  BEFORE_NOTHING
};

/* If they start at CURSOR, pass them.  If hunks follow, fill in the FIRST
   one's header.  */
enum preamble take_preamble (struct patch_cursor *cursor,
                             struct hunk_header *first);

#endif
