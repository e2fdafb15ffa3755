#include <config.h>

#include "words/passage.h"

#include "process/arrays.h"

static void
push_block (struct passage *passage, struct line_block block)
{
  if (passage->block_count == passage->block_room)
    passage->blocks
        = grow_array (passage->blocks, &passage->block_room, sizeof block);
  passage->blocks[passage->block_count++] = block;
}

static void
push_spans (struct passage *passage, const struct texts spans[SIDES])
{
  for (enum side side = OLD; side < SIDES; side++)
    for (size_t i = 0; i < spans[side].count; i++)
      add_text (&passage->spans[side], spans[side].at[i]);
}

void
add_block (struct passage *passage, const struct range lines[SIDES],
           const struct texts spans[SIDES])
{
  if (spans)
    push_spans (passage, spans);
  push_block (passage, (struct line_block){ { lines[OLD], lines[NEW] },
                                            spans != NULL,
                                            passage->spans[OLD].count });
}

void
append_passage (struct passage *passage, struct passage *more)
{
  for (size_t i = 0; i < more->block_count; i++)
    {
      more->blocks[i].span_count += passage->spans[OLD].count;
      push_block (passage, more->blocks[i]);
    }
  push_spans (passage, more->spans);
  empty_passage (more);
}

void
empty_passage (struct passage *passage)
{
  passage->block_count = passage->spans[OLD].count = passage->spans[NEW].count
      = 0;
}

void
free_passage (struct passage *passage)
{
  release (passage->blocks);
  release (passage->spans[OLD].at);
  release (passage->spans[NEW].at);
}

void
free_alignment (struct alignment *alignment)
{
  for (size_t i = 0; i < alignment->count; i++)
    free_passage (&alignment->passages[i]);
  release (alignment->passages);
  release (alignment->bridges);
}

/* A place in the edit graph, measured along one side or along both.  */
static int64_t
measure (struct point point, enum side side)
{
  return (side != NEW ? point.old : 0)
         + (side != OLD ? (int64_t) point.new : 0);
}

/* Return the last passage that starts at PLACE or before.  */
static const struct passage *
passage_at (const struct alignment *alignment, enum side side, int64_t place)
{
  const struct passage *passage = alignment->passages;
  for (size_t count = alignment->count; count > 1; count -= count / 2)
    passage
        += measure (passage[count / 2].start, side) <= place ? count / 2 : 0;
  return passage;
}

struct spans
spans_of (const struct alignment *alignment, enum side side, line_index line,
          struct text text)
{
  const struct texts *all
      = alignment->count ? &passage_at (alignment, side, line)->spans[side]
                         : NULL;
  if (!all || all->count == 0)
    return (struct spans){ NULL, NULL };
  struct spans spans = { all->at };
  for (size_t count = all->count; count > 1; count -= count / 2)
    spans.next += spans.next[count / 2 - 1].bytes < text.bytes ? count / 2 : 0;
  spans.end = spans.next += spans.next->bytes < text.bytes;
  while (spans.end < all->at + all->count && spans.end->bytes <= end_of (text))
    spans.end++;
  return spans;
}

static int64_t
start_of (const struct range lines[SIDES])
{
  return measure ((struct point){ lines[OLD].start, lines[NEW].start }, SIDES);
}

struct block_cursor
first_block (const struct alignment *alignment, const struct change *change)
{
  const int64_t place = start_of (change->lines);
  const struct passage *passage = passage_at (alignment, SIDES, place);
  const struct line_block *block = passage->blocks;
  for (size_t count = passage->block_count; count > 1; count -= count / 2)
    block += start_of (block[count / 2].lines) <= place ? count / 2 : 0;
  return (struct block_cursor){ passage, block };
}

bool
next_block (struct block_cursor *cursor, const struct change *change)
{
  const struct range *lines = cursor->block->lines;
  if (lines[OLD].end == change->lines[OLD].end
      && lines[NEW].end == change->lines[NEW].end)
    return false;
  if (++cursor->block
      == cursor->passage->blocks + cursor->passage->block_count)
    cursor->block = (++cursor->passage)->blocks;
  return true;
}
