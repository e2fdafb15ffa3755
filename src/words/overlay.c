#include <config.h>

#include "words/overlay.h"

#include "xalloc.h"
#include <stdlib.h>

#include "process/arrays.h"
#include "words/block-list.h"
#include "words/gaps.h"

/* Add to SPANS those of LINE on SIDE of the copies in MERGE, where they are in
   its origin.  All lines of a conflict have one color, so there a line that is
   no revision stands out as a whole.  */
static void
add_spans_of (struct texts *spans, const struct merge *merge,
              const struct alignment *alignment, enum side side,
              line_index line, bool is_revision)
{
  const struct origin origin = merge->origins[side][line];
  const struct text copy
      = without_newline (line_text (&merge->copies.lines[side], line));
  const struct text text
      = without_newline (line_text (&merge->lines, origin.line));
  if (origin.is_in_conflict && !is_revision)
    add_text (spans, without_outer_space (text));
  for (struct spans own = spans_of (alignment, side, line, copy);
       own.next != own.end; own.next++)
    add_text (spans,
              (struct text){ text.bytes + (own.next->bytes - copy.bytes),
                             own.next->size });
}

static int
compare_starts (const void *a, const void *b)
{
  const char *first = ((const struct text *) a)->bytes,
             *second = ((const struct text *) b)->bytes;
  return (first > second) - (first < second);
}

/* Sort SPANS, and join those that overlap.  */
static void
unite (struct texts *spans)
{
  if (spans->count == 0)
    return;
  qsort (spans->at, spans->count, sizeof *spans->at, compare_starts);
  struct text *last = spans->at;
  for (const struct text *next = last + 1; next < spans->at + spans->count;
       next++)
    if (next->bytes > end_of (*last))
      *++last = *next;
    else if (end_of (*next) > end_of (*last))
      *last = text_between (last->bytes, end_of (*next));
  spans->count = (size_t) (last - spans->at) + 1;
}

struct alignment
emphasize_merge (const struct word_settings *settings,
                 const struct merge *merge)
{
  struct alignment copies = align_changes (settings, &merge->copies, 1);
  struct block_list *list = xzalloc (sizeof *list);
  struct texts *spans = &list->spans[OLD];
  for (size_t i = 0; i < merge->copies.change_count; i++)
    {
      const struct change *change = &merge->copies.changes[i];
      struct block_cursor cursor = first_block (&copies, change);
      do
        for (enum side side = OLD; side < SIDES; side++)
          for (line_index line = cursor.block->lines[side].start;
               line < cursor.block->lines[side].end; line++)
            add_spans_of (spans, merge, &copies, side, line,
                          cursor.block->is_revision);
      while (next_block (&cursor, change));
    }
  free_alignment (&copies);
  unite (spans);
  for (size_t i = 0; i < spans->count; i++)
    add_text (&list->spans[NEW], spans->at[i]);
  return (struct alignment){ list, 1 };
}
