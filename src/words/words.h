/* The words stage.  In: changes.  Out: which of their lines are revisions of
   each other, and the spans inside those that differ.  Take this change:

   - size = 10;            + check ();
   - call (a, b);          + size = 12;
                           + call (a,
                           +       b);

   First, lines are paired in order by the triples of bytes that they share
   (pairing.c; in a long change, unique-words.c).  That gives size with size,
   and the first lines of the calls.

   Then each pair is split into tokens (tokens.c), the engine finds a script
   for those (script.c), and the changed ones become spans (marker.c).  Here
   that is 10 and 12.  This pair only replaces a word, so it is settled.

   The calls are not, because words went missing.  So between settled pairs,
   the words are also followed across line breaks (flow.c), and the reading
   that keeps more text wins (aligner.c).  Here that makes the old call and
   both new lines one block, in which no word changes.  The line with check
   resembles nothing, and gets no spans.

   GNU's formats ask for the alignment of a comparison directly.  The views get
   theirs through marking.h, which writes it into a document.  */

#ifndef MYDIFF_WORDS_WORDS_H
#define MYDIFF_WORDS_WORDS_H

#include "engine.h"
#include "process/texts.h"

struct word_settings;

/* Lines of one change that belong together.  */
struct line_block
{
  struct range lines[SIDES];

  /* The new lines are a revision of the old lines.  Either there is one line
     on each side, or a statement was split or a paragraph refilled.  A block
     that is no revision has no spans.  */
  bool is_revision;

  /* The number of spans in this block and in the earlier ones of its list.  */
  uint32_t span_ends[SIDES];
};

/* Some consecutive changes, or part of a long one.  An empty span tells the
   place of what only the other side has.  For emphasis no span has a newline;
   for edits, those of the two sides go in pairs.  */
struct block_list
{
  struct point start;
  ARRAY_OF (struct line_block) blocks;
  struct texts spans[SIDES];
};

struct alignment
{
  struct block_list *lists;
  size_t count;

  /* For each of the CHANGES: whether it is in a group with the one before.  */
  const struct change *changes;
  bool *joins_previous;
};

/* Changes whose lines were paired as those of one, with the common lines
   between them (grouping.h).  Most groups have just one.  */
struct change_group
{
  const struct change *first, *end;
};

/* Return the group of ALIGNMENT that starts with FIRST.  */
static inline struct change_group
group_from (const struct alignment *alignment, const struct change *first)
{
  struct change_group group = { first, first + 1 };
  while (alignment->joins_previous[group.end - alignment->changes])
    group.end++;
  return group;
}

/* Return all lines of GROUP as a change.  */
static inline struct change
as_one_change (struct change_group group)
{
  struct change whole = *group.first;
  for (enum side side = OLD; side < SIDES; side++)
    whole.lines[side].end = group.end[-1].lines[side].end;
  return whole;
}

/* Return the alignment of CHANGES, made on up to JOBS threads.  */
struct alignment align_changes (const struct word_settings *settings,
                                struct change_list changes, int jobs);

/* Release what ALIGNMENT holds.  */
void free_alignment (struct alignment *alignment);

struct spans
{
  const struct text *next, *end;
};

/* Return the emphasis on TEXT, which is the changed LINE on SIDE.  */
struct spans spans_of (const struct alignment *alignment, enum side side,
                       line_index line, struct text text);

/* A position among the blocks.  */
struct block_cursor
{
  const struct block_list *list;
  const struct line_block *block;
};

/* Return the first block of CHANGE, which is a whole group.  */
struct block_cursor first_block (const struct alignment *alignment,
                                 const struct change *change);

/* Return the spans on SIDE of the block at CURSOR.  */
struct spans spans_in_block (struct block_cursor cursor, enum side side);

/* Move CURSOR on; return false if it was at the last block of CHANGE.  */
bool next_block (struct block_cursor *cursor, const struct change *change);

#endif
