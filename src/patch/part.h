/* A part of a patch as one comparison.  Its two texts have the lines of all
   the hunks, with one common line after each that keeps them apart.  So words
   are marked and moves are found as for a pair of files.  That line ends in
   CRLF, so that it makes no CR of its neighbours look like a change.  */

#ifndef MYDIFF_PATCH_PART_H
#define MYDIFF_PATCH_PART_H

#include "match/match.h"
#include "patch/pieces.h"

struct entry
{
  struct piece piece;
  struct text text; /* Without the graph.  */
  struct text graph;

  struct pair *pair; /* For a header.  */

  /* For a hunk.  */
  struct hunk_header header;
  struct hunk hunk;
  size_t change_count;
};

/* Return the lines of the hunk ENTRY after the first.  */
static inline struct text
body_of (const struct entry *entry)
{
  return skip_bytes (entry->text, first_line (entry->text).size);
}

/* It starts as all zeros.  */
struct patch_part
{
  const char *bytes; /* Where its text starts, once that no longer moves.  */
  struct entry *entries;
  size_t count, room;
  size_t size;    /* Of all their text.  */
  size_t weight;  /* About the bytes that they will take.  */
  bool has_files; /* Not all are text.  */

  struct pair *continued; /* The file whose header is in an earlier part.  */
  struct sink ungraphed;  /* The text of entries that have a graph.  */

  /* By line, the colors of git's that are kept; null if there is none.  */
  struct text *colors[SIDES];
  size_t line_room;

  struct result result; /* Without a pair.  */
  struct sink texts[SIDES];
  size_t change_room;
};

/* Add PIECE to PART.  */
void add_piece (struct patch_part *part, struct piece piece);

/* Fill in the entries and the result of PART from its bytes, which must
   outlast it.  */
void parse_part (struct patch_part *part);

/* Release what PART holds, and leave it all zeros.  */
void free_part (struct patch_part *part);

/* Return how many lines of SIDE the hunk of ENTRY changes.  */
int64_t count_changed_in (const struct entry *entry, enum side side);

#endif
