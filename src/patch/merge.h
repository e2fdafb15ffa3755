/* A hunk of a merge, as the changes in which to mark words.  Each run of
   changed lines gives one change for each parent: what that parent lost
   against what the result has gained on it.  A conflict gives ours against
   theirs, or the base against each.  So a line can be in several changes, as
   a copy in each.  */

#ifndef MYDIFF_PATCH_MERGE_H
#define MYDIFF_PATCH_MERGE_H

#include "patch/part.h"
#include "patch/syntax.h"

struct merge
{
  /* The lines of the hunk: as the patch has them, and their own text.  */
  struct hunk_line *marked;
  struct lines lines;

  /* Between its changes is one common line, which keeps them apart.  */
  struct comparison copies;
  struct origin
  {
    line_index line; /* -1 for a common line.  */
    bool is_in_conflict;
  } * origins[SIDES];

  struct sink text, copied[SIDES];
  size_t rooms[SIDES], change_room;
};

/* Fill MERGE from the hunk ENTRY.  Release it with free_merge.  */
void read_merge (struct merge *merge, const struct entry *entry);

void free_merge (struct merge *merge);

#endif
