#include <config.h>

#include "words/block-list.h"

#include "process/arrays.h"

static void
push_spans (struct block_list *list, const struct texts spans[SIDES])
{
  for (enum side side = OLD; side < SIDES; side++)
    for (size_t i = 0; i < spans[side].count; i++)
      add_text (&list->spans[side], spans[side].at[i]);
}

void
add_block (struct block_list *list, const struct range lines[SIDES],
           const struct texts spans[SIDES])
{
  if (spans)
    push_spans (list, spans);
  APPEND (&list->blocks,
          (struct line_block){ { lines[OLD], lines[NEW] },
                               spans != NULL,
                               { (uint32_t) list->spans[OLD].count,
                                 (uint32_t) list->spans[NEW].count } });
}

void
append_block_list (struct block_list *list, struct block_list *more)
{
  for (size_t i = 0; i < more->blocks.count; i++)
    {
      for (enum side side = OLD; side < SIDES; side++)
        more->blocks.at[i].span_ends[side]
            += (uint32_t) list->spans[side].count;
      APPEND (&list->blocks, more->blocks.at[i]);
    }
  push_spans (list, more->spans);
  empty_block_list (more);
}

void
empty_block_list (struct block_list *list)
{
  list->blocks.count = list->spans[OLD].count = list->spans[NEW].count = 0;
}

void
free_block_list (struct block_list *list)
{
  release (list->blocks.at);
  release (list->spans[OLD].at);
  release (list->spans[NEW].at);
}

void
free_alignment (struct alignment *alignment)
{
  for (size_t i = 0; i < alignment->count; i++)
    free_block_list (&alignment->lists[i]);
  release (alignment->lists);
  release (alignment->joins_previous);
}

/* A place in the edit graph, measured along one side or along both.  */
static int64_t
measure (struct point point, enum side side)
{
  return (side != NEW ? point.old : 0)
         + (side != OLD ? (int64_t) point.new : 0);
}

/* Return the last list that starts at PLACE or before.  */
static const struct block_list *
list_at (const struct alignment *alignment, enum side side, int64_t place)
{
  const struct block_list *list = alignment->lists;
  for (size_t count = alignment->count; count > 1; count -= count / 2)
    list += measure (list[count / 2].start, side) <= place ? count / 2 : 0;
  return list;
}

struct spans
spans_of (const struct alignment *alignment, enum side side, line_index line,
          struct text text)
{
  const struct texts *all = alignment->count
                                ? &list_at (alignment, side, line)->spans[side]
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
  const struct block_list *list = list_at (alignment, SIDES, place);
  const struct line_block *block = list->blocks.at;
  for (size_t count = list->blocks.count; count > 1; count -= count / 2)
    block += start_of (block[count / 2].lines) <= place ? count / 2 : 0;
  return (struct block_cursor){ list, block };
}

struct spans
spans_in_block (struct block_cursor cursor, enum side side)
{
  const struct text *all = cursor.list->spans[side].at;
  const uint32_t start = cursor.block > cursor.list->blocks.at
                             ? cursor.block[-1].span_ends[side]
                             : 0;
  return all ? (struct spans){ all + start,
                               all + cursor.block->span_ends[side] }
             : (struct spans){ NULL, NULL };
}

bool
next_block (struct block_cursor *cursor, const struct change *change)
{
  const struct range *lines = cursor->block->lines;
  if (lines[OLD].end == change->lines[OLD].end
      && lines[NEW].end == change->lines[NEW].end)
    return false;
  if (++cursor->block == cursor->list->blocks.at + cursor->list->blocks.count)
    cursor->block = (++cursor->list)->blocks.at;
  return true;
}
