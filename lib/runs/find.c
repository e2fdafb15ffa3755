/* Walk down both texts, and after each mismatch look for a sample of the old
   one in the new.  That is only a guess at where a shortest script goes, which
   proof.c must confirm.  Large texts are walked in several segments at once.

   text/greedy.c walks and proves too, and neither can replace the other.  This
   walk never splits the common text into lines, which keeps memory small, but
   it needs runs of 80 lines or more.  That one needs the lines, and pays where
   changes are only a few lines apart.  */

#include <config.h>

#include "runs/find.h"

#include "kernels/scan.h"
#include "runs/walker.h"
#include "support/allocate.h"

enum
{
  /* A gap is the text between two runs.  Where gaps take more than one part in
     this many, proving the runs right costs more than skipping them saves.  It
     takes at least so many gaps to conclude that.  */
  DENSE_SHARE = 16,
  MIN_DENSE_GAPS = 16,

  /* The walk of a segment ends at a gap that is one part in this many of it.
     Searching so far takes a tenth of the time that comparing the segment
     does.  */
  GAP_SHARE = 8,

  MAX_SEGMENTS = 64,

  /* A walk may see only the start of its segment.  It takes so many to judge
     the whole text.  */
  MIN_SAMPLED_SEGMENTS = 4,

  /* A boundary between segments is sought near where the sizes of the texts
     suggest: at first within one part in so many of a segment, and at most
     within one part in so many of the rest.  */
  FIRST_RADIUS_SHARE = 1024,
  RADIUS_SHARE = 64
};

struct segment
{
  const struct regions *regions;
  struct place start, end;
  struct sink runs;
  size_t snakes, snake_bytes; /* On the old side.  */
};

/* Move WALKER on to equal lines, at least REACH bytes ahead and at most MOST.
   Each try looks twice as far, so a gap of any shape is crossed in a time that
   grows with its size.  */
static bool
cross_gap (struct walker *walker, size_t reach, size_t most)
{
  for (; reach <= most && reach < text_ahead (walker, OLD).size;
       reach = 2 * reach + STRIDE)
    if (find_snake (walker, (struct probe){ reach, 0, 2 * reach }))
      return true;
  return false;
}

/* Return true if GAPS, in bytes, are too large a share of the bytes PASSED so
   far in a segment of SIZE.  */
static bool
is_dense (size_t gaps, size_t passed, size_t size)
{
  return gaps > max_size (passed, size / 4) / DENSE_SHARE;
}

static bool
walk_segment (void *segments, size_t index)
{
  struct segment *segment = (struct segment *) segments + index;
  struct walker walker
      = new_walker (segment->regions, segment->start, segment->end);
  const size_t size = text_ahead (&walker, OLD).size;
  const size_t *const at = &walker.place.at[OLD];
  size_t gap = *at, gaps = 0;
  do
    {
      const struct place start = walker.place;
      const int64_t lines = pass_snake (&walker);
      segment->snakes++;
      segment->snake_bytes += *at - start.at[OLD];
      if (!is_worth_skipping (segment->regions, lines))
        continue;
      add_run (segment->regions, (struct run){ start, walker.place, lines },
               &segment->runs);

      /* One gap counts for only so much, so that a single large change does
         not end the walk.  */
      gaps += min_size (start.at[OLD] - gap,
                        size / DENSE_SHARE / MIN_DENSE_GAPS);
      gap = *at;
    }
  while (!is_dense (gaps, *at - segment->start.at[OLD], size)
         && cross_gap (&walker, (*at - gap) / 2, size / GAP_SHARE));
  return finish_walker (&walker) && !segment->runs.failed;
}

/* Move WALKER to equal lines about one part in PARTS along.  */
static bool
find_segment_boundary (struct walker *walker, size_t parts)
{
  const size_t old = text_ahead (walker, OLD).size / parts;
  const size_t new = text_ahead (walker, NEW).size / parts;

  const size_t first_radius = threshold (RUN_SEGMENT) / FIRST_RADIUS_SHARE;

  /* The sample moves too, as it may hold a change.  */
  for (size_t radius = first_radius, shift = 0;
       radius <= parts * (new / RADIUS_SHARE);
       radius *= 2, shift += first_radius / 8)
    if (find_snake (walker,
                    (struct probe){ old + shift, new - min_size (radius, new),
                                    new + radius }))
      return true;
  return false;
}

/* Split the first of SEGMENTS into up to MAX_SEGMENTS, and return their
   number, or 0 if memory runs out.  They depend on the texts alone, and so
   does the result.  */
static size_t
plan_segments (struct segment segments[MAX_SEGMENTS])
{
  struct walker walker
      = new_walker (segments->regions, segments->start, segments->end);
  const size_t wanted = min_size (
      text_ahead (&walker, OLD).size / threshold (RUN_SEGMENT), MAX_SEGMENTS);
  size_t count = 1;
  for (; count < wanted && find_segment_boundary (&walker, wanted - count + 1);
       count++)
    {
      note_path (RUN_SEGMENT);
      segments[count] = segments[count - 1];
      segments[count - 1].end = segments[count].start = walker.place;
    }
  return finish_walker (&walker) ? count : 0;
}

/* Return a segment through the window of REGIONS, without its margins or a
   line that lacks its newline.  */
static struct segment
whole_segment (const struct regions *regions)
{
  const struct window *window = regions->window;
  struct segment segment = { .regions = regions, .runs = memory_sink (0) };
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct text text = window->texts[side];
      segment.start.at[side] = window->head_bytes;
      segment.end.at[side] = window->head_bytes
                             + start_of_line (text.bytes + window->head_bytes,
                                              text.size - window->head_bytes
                                                  - window->tail_bytes);
    }
  return segment;
}

static bool
is_most_of (size_t part, size_t whole)
{
  return part >= whole / 2;
}

/* Return true if the RUNS are most of the text of REGIONS.  */
static bool
skip_most (const struct regions *regions, struct text runs)
{
  const struct window *window = regions->window;
  size_t skipped = 0;
  for (const struct run *run = (const void *) runs.bytes;
       (const char *) run < end_of (runs); run++)
    skipped += run->end.at[OLD] - run->start.at[OLD];
  return is_most_of (skipped, window->texts[OLD].size - window->head_bytes
                                  - window->tail_bytes);
}

/* Without keys, texts of very unlike size cannot be mostly common.  */
static bool
may_be_mostly_common (const struct regions *regions)
{
  const struct window *window = regions->window;
  const size_t old = window->texts[OLD].size, new = window->texts[NEW].size;
  return regions->margin < MAX_LINES
         && min_size (old, new) >= threshold (SKIP_COMMON_RUNS)
                                       + window->head_bytes
                                       + window->tail_bytes
         && (regions->keying.make_keys
             || (is_most_of (old, new) && is_most_of (new, old)));
}

/* Return about how many changes the COUNT SEGMENTS have, to judge by the mean
   size of their snakes; or 0 if they are too few to tell.  */
static size_t
estimate_changes (const struct segment *segments, size_t count)
{
  if (count < MIN_SAMPLED_SEGMENTS)
    return 0;
  size_t snakes = 0, snake_bytes = 0;
  for (size_t i = 0; i < count; i++)
    {
      snakes += segments[i].snakes;
      snake_bytes += segments[i].snake_bytes;
    }
  const size_t size
      = segments[count - 1].end.at[OLD] - segments->start.at[OLD];
  return size / (snake_bytes / max_size (snakes, 1) + 1);
}

bool
find_regions (struct regions *regions)
{
  if (!may_be_mostly_common (regions))
    return true;
  struct segment segments[MAX_SEGMENTS];
  segments[0] = whole_segment (regions);
  const size_t count = plan_segments (segments);
  bool ok
      = count > 0 && run_tasks (regions->pool, count, walk_segment, segments);
  regions->estimated_changes = estimate_changes (segments, count);
  for (size_t i = 1; i < count; i++)
    {
      put_text (&segments->runs, sink_contents (&segments[i].runs));
      release (segments[i].runs.start);
    }
  const struct text runs = sink_contents (&segments->runs);
  ok = ok && !segments->runs.failed
       && (!skip_most (regions, runs) || make_regions (regions, runs));
  release (segments->runs.start);
  return ok;
}
