#include <config.h>

#include "edits/slide.h"

#include "edits/placement.h"

enum
{
  PREFETCHED_BLOCKS = 8
};

struct slider
{
  const struct sequence *own, *other;
  struct range block;

  /* This line of the other side is paired with the unchanged line that follows
     the block.  */
  line_index partner;
};

static bool
faces_a_block (const struct slider *slider)
{
  return slider->other->changed[slider->partner - 1];
}

/* Slide one line up, merging with any block there; return true if it
   could.  */
static bool
slide_up (struct slider *slider)
{
  const struct sequence *own = slider->own;
  struct range *block = &slider->block;
  if (!can_rise (own, *block))
    return false;
  own->changed[--block->start] = true;
  own->changed[--block->end] = false;
  while (own->changed[block->start - 1])
    block->start--;
  while (slider->other->changed[--slider->partner])
    continue;
  return true;
}

/* Slide one line down, merging with any block there.  Return true if the block
   could slide.  */
static bool
slide_down (struct slider *slider)
{
  const struct sequence *own = slider->own;
  struct range *block = &slider->block;
  if (!can_fall (own, *block))
    return false;
  own->changed[block->start++] = false;
  own->changed[block->end] = true;
  block->end = next_unchanged (own, block->end);
  slider->partner = next_unchanged (slider->other, slider->partner + 1);
  return true;
}

/* Slide the block up as far as possible, but stop when it ends at END.  */
static void
rise (struct slider *slider, line_index end)
{
  while (slider->block.end > end && slide_up (slider))
    continue;
}

/* Slide the block down as far as possible.  Return its lowest end that faces a
   block on the other side, or 0 if there is none.  */
static line_index
fall (struct slider *slider)
{
  line_index facing = 0;
  do
    if (faces_a_block (slider))
      facing = slider->block.end;
  while (slide_down (slider));
  return facing;
}

/* The positions at which a sliding block can end.  */
struct travel
{
  line_index highest, lowest;

  /* The lowest end that faces a block on the other side, or 0.  */
  line_index facing;
};

/* Merge the block of SLIDER with every block that it can touch, and leave it
   at its lowest position.  */
static struct travel
explore (struct slider *slider)
{
  struct travel travel;
  line_index length;
  do
    {
      length = range_length (slider->block);
      rise (slider, 0);
      travel = (struct travel){ .highest = slider->block.end };
      travel.facing = fall (slider);
    }
  while (length != range_length (slider->block));
  travel.lowest = slider->block.end;
  return travel;
}

/* Move SLIDER on to the next block; return false if there is none.  */
static bool
next_block (struct slider *slider)
{
  const line_index start = next_changed (slider->own, slider->block.end);
  if (start == slider->own->lines.count)
    return false;

  /* Pass as many unchanged lines on the other side as on this one.  */
  const struct sequence *other = slider->other;
  line_index partner = slider->partner;
  for (line_index left = start - slider->block.end; left > 0;)
    {
      const line_index passed
          = next_flag (other->changed, true, partner, partner + left)
            - partner;
      partner = next_unchanged (other, partner + passed);
      left -= passed;
    }
  slider->partner = partner;
  slider->block = (struct range){ start, next_unchanged (slider->own, start) };
  return true;
}

/* Start loading the lines at the ends of the first block of SEQUENCE from the
   line FROM on, and return where that block ends.  */
static line_index
prefetch_block (const struct sequence *sequence, line_index from)
{
  const line_index start = next_changed (sequence, from);
  const line_index end = next_unchanged (sequence, start);
  const struct lines *lines = &sequence->lines;
  if (!sequence->type)
    {
      prefetch_at (lines->bytes + lines->starts[start],
                   -(size_t) (STRIDE / 2));
      prefetch_at (lines->bytes + lines->starts[end], 0);
    }
  return end;
}

static void
slide_side (const struct sequence *own, const struct sequence *other,
            const struct lines *shown, bool keeps_pairs)
{
  struct slider slider = { own, other, { 0, 0 }, next_unchanged (other, 0) };
  line_index prefetched = 0;
  for (int i = 0; i < PREFETCHED_BLOCKS; i++)
    prefetched = prefetch_block (own, prefetched);
  while (next_block (&slider))
    {
      prefetched = prefetch_block (own, prefetched);
      if (keeps_pairs && faces_a_block (&slider))
        continue;
      const struct travel travel = explore (&slider);
      const line_index lift
          = min_index (travel.lowest - travel.highest, SLIDE_REACH);
      line_index end = travel.lowest;
      if (travel.facing)
        end = travel.facing;
      else if (shown && lift > 0)
        end -= best_lift (shown, slider.block, lift);
      rise (&slider, end);
    }
}

void
slide_blocks (const struct sequence sides[SIDES],
              const struct lines shown[SIDES], bool keeps_pairs)
{
  for (enum side side = OLD; side < SIDES; side++)
    slide_side (&sides[side], &sides[opposite (side)],
                shown ? &shown[side] : NULL, keeps_pairs);
}
