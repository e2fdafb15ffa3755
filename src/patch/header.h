/* What the lines above some hunks say of a pair of files.  */

#ifndef MYDIFF_PATCH_HEADER_H
#define MYDIFF_PATCH_HEADER_H

#include "patch/pieces.h"

/* It starts as all zeros.  */
struct file_header
{
  struct pair pair;
  ARRAY_OF (struct header_line) lines; /* These point into the patch.  */
};

/* Replace what HEADER holds by what PIECE says.  SCRATCH may be used.  */
void read_header (struct file_header *header, const struct piece *piece,
                  struct sink *scratch);

/* Release what HEADER holds.  */
void free_header (struct file_header *header);

#endif
