/* The pair of files that the lines above some hunks tell of.  */

#ifndef MYDIFF_PATCH_HEADER_H
#define MYDIFF_PATCH_HEADER_H

#include "patch/pieces.h"
#include "tree/file.h"

/* Return the pair for the header PIECE, which holds TEXT.  Release it with
   free_header.  */
struct pair *read_header (const struct piece *piece, struct text text);

/* Release PAIR, which may be null.  */
void free_header (struct pair *pair);

#endif
