/* The changed lines of a document, copied so that those of each side are in one
   piece.  Words can then be followed across line breaks.

   In an ordinary hunk, each run of changed lines is one change.  In a merge, a
   run gives one change for each parent: what that parent lost against what the
   result has gained on it.  A conflict gives ours against theirs, or the base
   against each.  So a line of a merge can be copied into several changes.  */

#ifndef MYDIFF_WORDS_EXCERPT_H
#define MYDIFF_WORDS_EXCERPT_H

#include "document/document.h"
#include "engine.h"

/* Where a change comes from.  */
struct change_origin
{
  struct document_hunk *hunk;
  bool is_in_conflict;
};

struct excerpt
{
  struct document *document;
  struct sink texts[SIDES];
  ARRAY_OF (size_t) starts[SIDES];
  ARRAY_OF (line_index) origins[SIDES]; /* By copy: the document's line.  */
  ARRAY_OF (struct change) changes;
  ARRAY_OF (struct change_origin) change_origins;
  struct point change_start; /* Of the change that is being copied.  */
};

/* What an excerpt holds besides the changes of ordinary hunks.  Up to REACH
   common lines between two changes are copied.  Other changes follow each
   other directly.  */
struct excerpt_scope
{
  int64_t reach;
  bool has_merges, has_one_sided_hunks;
};

/* Return the excerpt of DOCUMENT with that SCOPE.  The texts and the origins
   then belong to DOCUMENT; release the rest with free_excerpt.  */
struct excerpt make_excerpt (struct document *document,
                             struct excerpt_scope scope);

/* Release what EXCERPT holds.  */
void free_excerpt (struct excerpt *excerpt);

/* Return the lines on SIDE of EXCERPT.  */
static inline struct lines
excerpt_lines (const struct excerpt *excerpt, enum side side)
{
  return (struct lines){ sink_contents (&excerpt->texts[side]).bytes,
                         excerpt->starts[side].at,
                         (line_index) excerpt->origins[side].count };
}

#endif
