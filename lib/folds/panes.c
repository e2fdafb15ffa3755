#include <config.h>

#include "folds/panes.h"

#include "edits/slide.h"
#include "kernels/scan.h"
#include "support/allocate.h"

/* An array for more lines has little to spare.  */
enum
{
  COPIED_MAX_LINES = 1 << 16
};

struct place
place_after (const struct panes *panes, struct place place, int64_t count)
{
  for (enum side side = OLD; side < SIDES; side++)
    place.at[side]
        += leading_lines (
               panes->kernels,
               skip_bytes (panes->window->texts[side], place.at[side]), count)
               .size;
  return place;
}

struct place
place_before (const struct panes *panes, struct place place, int64_t count)
{
  for (enum side side = OLD; side < SIDES; side++)
    place.at[side]
        = lines_back (panes->window->texts[side].bytes, place.at[side], count);
  return place;
}

struct window
window_of (const struct panes *panes, size_t index)
{
  const struct pane *pane = &panes->at[index];
  return (struct window){
    .texts = { text_of_side (panes, OLD, pane->start, pane->end),
               text_of_side (panes, NEW, pane->start, pane->end) },
    .head_bytes = index == 0 ? panes->window->head_bytes : 0,
    .tail_bytes = index + 1 == panes->count ? panes->window->tail_bytes : 0,
  };
}

/* Shrinking the array in place would leave a hole that the next pane's does
   not quite fit into.  */
static void
keep_lines (struct lines *lines, struct range kept)
{
  const size_t size
      = ((size_t) range_length (kept) + 1) * sizeof *lines->starts;
  size_t *smaller
      = range_length (kept) <= COPIED_MAX_LINES ? malloc (size) : NULL;
  memmove (smaller ? smaller : lines->starts, lines->starts + kept.start,
           size);
  if (smaller)
    {
      free (lines->starts);
      lines->starts = smaller;
    }
  lines->count = range_length (kept);
}

void
crop_pane (struct pane *pane, line_index context)
{
  struct comparison *comparison = &pane->comparison;
  pane->is_compared = true;
  pane->old_lines = comparison->lines[OLD].count;
  if (comparison->change_count == 0)
    {
      free_comparison (comparison);
      return;
    }
  struct change *const end = comparison->changes + comparison->change_count;
  const line_index above = comparison->changes->lines[OLD].start;
  const line_index below = pane->old_lines - end[-1].lines[OLD].end;
  pane->room = (struct margins){ min_int64 (pane->room.before, above),
                                 min_int64 (pane->room.after, below) };

  /* Formats name an empty range by the line before or after it, so those must
     be real lines even without context.  */
  const line_index kept = max_index (context, 1);
  const line_index head = max_index (above - kept, 0);
  const line_index tail = max_index (below - kept, 0);
  comparison->lines_before = head;
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct lines *lines = &comparison->lines[side];
      keep_lines (lines, (struct range){ head, lines->count - tail });
      for (struct change *change = comparison->changes; change < end; change++)
        change->lines[side] = shift_range (change->lines[side], -head);
    }
}

static void
forget_comparison (struct pane *pane)
{
  free_comparison (&pane->comparison);
  pane->is_compared = false;
}

bool
widen_panes (struct panes *panes)
{
  const int64_t step = SLIDE_REACH + panes->margin;
  bool widened = false;
  for (struct pane *below = panes->at + 1; below < panes->at + panes->count;
       below++)
    {
      struct pane *above = below - 1;
      const bool sinks = above->room.after < panes->margin;
      const bool rises = below->room.before < panes->margin;
      if (!sinks && !rises)
        continue;
      widened = true;
      below->unfolds = below->folded <= 2 * step;
      if (below->unfolds)
        continue;
      above->end = place_after (panes, above->end, step);
      below->start = place_before (panes, below->start, step);
      below->folded -= 2 * step;
      forget_comparison (above);
      forget_comparison (below);
    }
  unfold_panes (panes);
  return widened;
}

bool
unfold_panes (struct panes *panes)
{
  struct pane *const end = panes->at + panes->count;
  struct pane *last = panes->at;
  for (struct pane *pane = panes->at + 1; pane < end; pane++)
    if (pane->unfolds)
      {
        forget_comparison (last);
        forget_comparison (pane);
        last->end = pane->end;
      }
    else
      *++last = *pane;
  panes->count = last + 1 - panes->at;
  return last + 1 < end;
}

void
free_panes (struct panes *panes)
{
  for (size_t i = 0; i < panes->count; i++)
    free_comparison (&panes->at[i].comparison);
  free (panes->at);
}
