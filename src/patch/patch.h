/* Some pieces of a patch as one comparison.  Its two texts have the lines of all
   the hunks, with one common line after each that keeps them apart.  So words
   are marked and moves are found as for a pair of files.  */

#ifndef MYDIFF_PATCH_PATCH_H
#define MYDIFF_PATCH_PATCH_H

#include "match/match.h"
#include "patch/pieces.h"

struct entry
{
  struct piece piece;
  struct text text;

  struct pair *pair; /* For a header.  */

  /* For a hunk.  */
  struct hunk_header header;
  struct hunk hunk;
  size_t change_count;
};

/* It starts as all zeros, and keeps its memory when it is emptied.  */
struct patch
{
  struct entry *entries;
  size_t count, room;
  size_t size;    /* Of all their text.  */
  size_t weight;  /* About the bytes that they will take.  */
  bool has_files; /* Not all are text.  */

  struct result result; /* Without a pair.  */
  struct sink texts[SIDES];
  size_t line_room, change_room;
};

/* Add PIECE to PATCH.  */
void add_piece (struct patch *patch, struct piece piece);

/* Fill in the entries and the result of PATCH, whose pieces start at BYTES.
   Those must outlast it.  */
void parse_patch (struct patch *patch, const char *bytes);

/* Drop the entries of PATCH.  */
void empty_patch (struct patch *patch);

/* Release all that PATCH holds.  */
void free_patch (struct patch *patch);

/* Return how many lines of SIDE the hunk of ENTRY changes.  */
int64_t count_changed_in (const struct entry *entry, enum side side);

#endif
