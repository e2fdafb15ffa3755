#include <config.h>

#include "runs/regions.h"

#include "edits/slide.h"
#include "kernels/scan.h"
#include "support/allocate.h"

enum
{
  /* Beyond the margin that a region needs, room for most blocks to slide.  */
  SPARE_MARGIN = 8,
  MIN_SKIPPED_LINES = 32,

  /* The keys of so many bytes a side take as much memory as a line does.  */
  KEY_BYTES_PER_LINE = 16,

  /* Above this many kept lines, a smaller copy of their array would save
     little.  */
  COPIED_MAX_LINES = 1 << 16
};

struct place
place_after (const struct regions *regions, struct place place, int64_t count)
{
  for (enum side side = OLD; side < SIDES; side++)
    place.at[side] += leading_lines (regions->kernels,
                                     skip_bytes (regions->window->texts[side],
                                                 place.at[side]),
                                     count)
                          .size;
  return place;
}

struct place
place_before (const struct regions *regions, struct place place, int64_t count)
{
  for (enum side side = OLD; side < SIDES; side++)
    place.at[side] = lines_back (regions->window->texts[side].bytes,
                                 place.at[side], count);
  return place;
}

bool
is_worth_skipping (const struct regions *regions, int64_t lines)
{
  return lines >= 2 * (regions->margin + SPARE_MARGIN) + MIN_SKIPPED_LINES;
}

void
add_run (const struct regions *regions, struct run run, struct sink *runs)
{
  const int64_t margin = regions->margin + SPARE_MARGIN;
  run = (struct run){ place_after (regions, run.start, margin),
                      place_before (regions, run.end, margin),
                      run.lines - 2 * margin };
  put_bytes (runs, (const char *) &run, sizeof run);
}

bool
make_regions (struct regions *regions, struct text runs)
{
  const struct text *texts = regions->window->texts;
  const struct run *run = (const void *) runs.bytes;
  const size_t count = runs.size / sizeof *run;
  struct region *region = allocate_zeroed (count + 1, sizeof *region);
  if (!region)
    return false;
  free_regions (regions);
  regions->at = region;
  regions->count = count + 1;
  for (size_t i = 0; i < count; i++)
    {
      region++->end = run[i].start;
      *region
          = (struct region){ .skipped = run[i].lines, .start = run[i].end };
    }
  region->end = (struct place){ { texts[OLD].size, texts[NEW].size } };
  return true;
}

struct window
window_of (const struct regions *regions, size_t index)
{
  const bool is_last = index + 1 == regions->count;
  const struct region *region = &regions->at[index];
  return (struct window){
    .texts = { text_of_side (regions, OLD, region->start, region->end),
               text_of_side (regions, NEW, region->start, region->end) },
    .head_bytes = index == 0 ? regions->window->head_bytes : 0,
    .tail_bytes = is_last ? regions->window->tail_bytes : 0,
    .reserved
    = { index == 0 ? 0 : regions->least_margin,
        is_last ? regions->window->reserved.after : regions->least_margin },
  };
}

/* Drop all of LINES but those KEPT.  They move to a new array, since shrinking
   the old one would leave a hole in the heap that the next region's array does
   not quite fit.  */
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
      release (lines->starts);
      lines->starts = smaller;
    }
  lines->count = range_length (kept);
}

void
crop_region (struct region *region, line_index context)
{
  struct comparison *comparison = &region->comparison;
  region->is_compared = true;
  region->old_lines = comparison->lines[OLD].count;
  if (comparison->change_count == 0)
    {
      free_comparison (comparison);
      return;
    }
  struct change *const end = comparison->changes + comparison->change_count;
  const line_index above = comparison->changes->lines[OLD].start;
  const line_index below = region->old_lines - end[-1].lines[OLD].end;
  region->room = (struct margins){ min_int64 (region->room.before, above),
                                   min_int64 (region->room.after, below) };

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
forget_comparison (struct region *region)
{
  free_comparison (&region->comparison);
  region->is_compared = false;
}

/* Return true if changes came too near the run before the region BELOW.  */
static bool
is_cramped (const struct regions *regions, const struct region *below)
{
  return min_int64 (below[-1].room.after, below->room.before)
         < regions->margin;
}

/* Return how many lines widen_regions would add, if a run gives STEP to each
   side.  */
static int64_t
lines_to_widen (const struct regions *regions, int64_t step, bool merges_all)
{
  int64_t all = 0, given = 0;
  for (const struct region *below = regions->at + 1;
       below < regions->at + regions->count; below++)
    {
      all += below->skipped;
      given += is_cramped (regions, below)
                   ? min_int64 (below->skipped, 2 * step)
                   : 0;
    }
  return merges_all && given > 0 ? all : given;
}

bool
widen_regions (struct regions *regions, bool merges_all)
{
  const int64_t step = SLIDE_REACH + regions->margin;
  const int64_t more = lines_to_widen (regions, step, merges_all);
  if (more == 0)
    return false;
  for (struct region *below = regions->at + 1;
       below < regions->at + regions->count; below++)
    {
      struct region *above = below - 1;
      if (!merges_all && !is_cramped (regions, below))
        continue;
      below->joins_previous = merges_all || below->skipped <= 2 * step;
      if (below->joins_previous)
        continue;
      above->end = place_after (regions, above->end, step);
      below->start = place_before (regions, below->start, step);
      below->skipped -= 2 * step;
      forget_comparison (above);
      forget_comparison (below);
    }
  merge_regions (regions);
  return true;
}

bool
merge_regions (struct regions *regions)
{
  struct region *const end = regions->at + regions->count;
  struct region *last = regions->at;
  for (struct region *region = regions->at + 1; region < end; region++)
    if (region->joins_previous)
      {
        forget_comparison (last);
        forget_comparison (region);
        last->end = region->end;
      }
    else
      *++last = *region;
  regions->count = last + 1 - regions->at;
  return last + 1 < end;
}

void
free_regions (struct regions *regions)
{
  for (size_t i = 0; i < regions->count; i++)
    free_comparison (&regions->at[i].comparison);
  release (regions->at);
}
