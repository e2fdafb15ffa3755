#include <config.h>

#include "runs/walk.h"

#include "kernels/scan.h"
#include "runs/resume.h"

/* Interning hashes lines faster than the walk does, so the walk pays only if
   it hashes little.  It may hash a fraction of the text that it has passed,
   plus a small fraction of the whole text.  */
enum
{
  MAX_HASHED_PERCENT = 30,
  SPARE_PERCENT = 3,

  /* Once some line is both deleted and inserted, the proof must read the text
     again and may fail.  From then on, the first bytes of each gap count this
     many times against the allowance.  */
  MOVED_WEIGHT = 16,
  WEIGHTED_GAP_BYTES = 4096,

  /* The walk remembers this many changed lines, to notice a line that is both
     deleted and inserted.  */
  RECENT_LINES = 256,

  MAX_SEGMENTS = 16
};

/* A part of the window that one thread walks.  */
struct segment
{
  const struct outline *outline;
  struct place start, end;

  enum outcome outcome;
  struct sink gaps, changed[SIDES];
  int64_t last_run;
};

struct walk
{
  struct segment segment;
  struct walker walker;
  struct sink points;
  size_t spent;
  bool has_moved_line;
  fingerprint recent[SIDES][RECENT_LINES];
};

static size_t
bytes_between (struct place start, struct place end)
{
  return end.at[OLD] - start.at[OLD] + (end.at[NEW] - start.at[NEW]);
}

/* Return the bytes that may be hashed in OUTLINE before anything is
   passed.  */
static size_t
spare_bytes (const struct outline *outline)
{
  const struct text *texts = outline->window->texts;
  return (texts[OLD].size + texts[NEW].size) / 100 * SPARE_PERCENT;
}

/* Return the bytes that WALK may still hash.  */
static size_t
allowance (const struct walk *walk)
{
  const size_t earned
      = spare_bytes (walk->segment.outline)
        + bytes_between (walk->segment.start, walk->walker.place) / 100
              * MAX_HASHED_PERCENT;
  return earned - min_size (walk->spent, earned);
}

/* Note that the LINES in the lookahead of WALK on SIDE are changed.  */
static void
note_changed_lines (struct walk *walk, enum side side, struct range lines)
{
  for (line_index line = lines.start; line < lines.end; line++)
    {
      const fingerprint hash = walk->walker.ahead[side].fingerprints[line];
      const size_t slot = (hash >> 32) % RECENT_LINES;
      walk->recent[side][slot] = hash;
      walk->has_moved_line |= walk->recent[opposite (side)][slot] == hash;
      put_bytes (&walk->segment.changed[side], (const char *) &hash,
                 sizeof hash);
    }
}

/* Return true if BYTES, from the offsets A and B on, are equal up to a newline
   or for all of the next COUNT.  STEP is 1, or -1 to go back.  */
static bool
agree_to_newline (const char *bytes, size_t a, size_t b, size_t count,
                  ptrdiff_t step)
{
  for (; count > 0 && bytes[a] == bytes[b]; count--, a += step, b += step)
    if (bytes[a] == '\n')
      return true;
  return count == 0;
}

/* Return true if the lines of TEXT from START to END may be able to slide down
   or up.  This is checked now because the lines are still in the cache.  */
static bool
can_slide (struct text text, size_t start, size_t end)
{
  return (end < text.size
          && agree_to_newline (text.bytes, start, end, text.size - end, 1))
         || (start > 0
             && agree_to_newline (text.bytes, start - 2, end - 2, start - 1,
                                  -1));
}

/* Move WALK, which is at the point FROM of its lookahead, over a gap to the
   point TO, and over the snake there.  */
static void
cross_gap (struct walk *walk, struct point from, struct point to)
{
  struct gap gap
      = { walk->segment.last_run, walk->walker.place,
          .lines = { { 0, to.old - from.old }, { 0, to.new - from.new } } };
  note_changed_lines (walk, OLD, (struct range){ from.old, to.old });
  note_changed_lines (walk, NEW, (struct range){ from.new, to.new });
  const struct lookahead *old = &walk->walker.ahead[OLD];
  gap.next_line = to.old < old->count ? old->fingerprints[to.old] : 0;
  move_to (&walk->walker, to);
  gap.end = walk->walker.place;
  const struct outline *outline = walk->segment.outline;
  gap.can_slide = outline->keying.make_keys != NULL;
  for (enum side side = OLD; side < SIDES; side++)
    gap.can_slide = gap.can_slide
                    || (gap.start.at[side] < gap.end.at[side]
                        && can_slide (outline->window->texts[side],
                                      gap.start.at[side], gap.end.at[side]));
  put_bytes (&walk->segment.gaps, (const char *) &gap, sizeof gap);

  if (walk->has_moved_line)
    walk->spent
        += MOVED_WEIGHT
           * min_size (bytes_between (gap.start, gap.end), WEIGHTED_GAP_BYTES);
  walk->segment.last_run = pass_snake (&walk->walker);
}

/* Cross the gap before each point that WALK was given, unless a snake has
   already passed that point.  Return false if no gap was crossed.  */
static bool
cross_gaps (struct walk *walk)
{
  const struct text points = sink_contents (&walk->points);
  int64_t old = 0, new = 0;
  for (const struct point *to = (const void *) points.bytes;
       (const char *) to < end_of (points); to++)
    if (to->old >= old && to->new >= new && to->old + to->new > old + new)
      {
        cross_gap (walk, (struct point){ (line_index) old, (line_index) new },
                   *to);
        old = to->old + walk->segment.last_run;
        new = to->new + walk->segment.last_run;
      }
  return old + new > 0;
}

static enum outcome
walk_to_end (struct walk *walk)
{
  struct walker *walker = &walk->walker;
  walk->segment.last_run = pass_snake (walker);
  while (bytes_between (walker->place, walker->end) > 0)
    {
      const size_t left = allowance (walk);
      const enum outcome outcome
          = left > 0 ? find_resumptions (walker, left, &walk->points)
                     : TOO_COSTLY;
      if (outcome != SOLVED)
        return outcome;
      walk->spent += lookahead_size (walker);
      if (!cross_gaps (walk))
        return TOO_COSTLY;
    }
  return has_failed (walker) ? OUT_OF_MEMORY : SOLVED;
}

/* Walk segment INDEX of SEGMENTS.  The walk works on a copy of the segment,
   because neighbouring segments share cache lines.  */
static bool
walk_segment (void *segments, size_t index)
{
  struct segment *segment = (struct segment *) segments + index;
  struct walk walk
      = { *segment,
          new_walker (segment->outline, segment->start, segment->end),
          memory_sink (0) };
  walk.segment.outcome = walk_to_end (&walk);
  free_walker (&walk.walker);
  release (walk.points.start);
  *segment = walk.segment;
  return segment->outcome == SOLVED;
}

/* Try to end SEGMENT at a long snake about 1/PARTS of the way through it, and
   start the next segment there.  */
static enum outcome
split_segment (struct segment *segment, size_t parts)
{
  struct walker walker
      = new_walker (segment->outline, segment->start, segment->end);
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct text rest = text_ahead (&walker, side);
      walker.place.at[side]
          += lines_starting_within (rest, rest.size / parts).size;
    }
  const enum outcome outcome
      = find_long_snake (&walker, spare_bytes (segment->outline) / parts);
  if (outcome == SOLVED)
    {
      note_path (WALK_IN_SEGMENTS);
      segment[1] = segment[0];
      segment[0].end = segment[1].start = walker.place;
    }
  free_walker (&walker);
  return outcome;
}

/* Fill SEGMENTS for what lies between the margins of the window of OUTLINE,
   and return their number.  They depend on the texts alone, and so does the
   result.  */
static size_t
plan_segments (const struct outline *outline,
               struct segment segments[MAX_SEGMENTS])
{
  const struct window *window = outline->window;
  *segments
      = (struct segment){ outline,
                          { { window->head.size, window->head.size } },
                          { { window->texts[OLD].size - window->tail.size,
                              window->texts[NEW].size - window->tail.size } },
                          .gaps = memory_sink (0),
                          .changed = { memory_sink (0), memory_sink (0) } };
  const size_t wanted
      = min_size (bytes_between (segments->start, segments->end)
                      / threshold (WALK_IN_SEGMENTS),
                  MAX_SEGMENTS);
  size_t count = 1;
  enum outcome outcome = SOLVED;
  while (count < wanted && outcome == SOLVED)
    {
      outcome = split_segment (&segments[count - 1], wanted - count + 1);
      count += outcome == SOLVED;
    }
  if (outcome == OUT_OF_MEMORY)
    segments->gaps.failed = true;
  return count;
}

/* Add what FROM holds to TO.  */
static void
append (struct sink *to, const struct sink *from)
{
  put_text (to, sink_contents (from));
  to->failed |= from->failed;
}

/* Give OUTLINE and CHANGED what the COUNT SEGMENTS have found.  Return false
   if memory runs out.  */
static bool
join_segments (const struct segment *segments, size_t count,
               struct outline *outline, struct sink changed[SIDES])
{
  size_t size = 0;
  for (size_t i = 0; i < count; i++)
    size += sink_contents (&segments[i].gaps).size;
  struct sink gaps = memory_sink (size);
  int64_t run = outline->window->head.lines;
  for (const struct segment *segment = segments; segment < segments + count;
       segment++)
    {
      if (sink_contents (&segment->gaps).size >= sizeof (struct gap))
        {
          ((struct gap *) (void *) segment->gaps.start)->run += run;
          run = 0;
        }
      run += segment->last_run;
      append (&gaps, &segment->gaps);
      append (&changed[OLD], &segment->changed[OLD]);
      append (&changed[NEW], &segment->changed[NEW]);
    }
  outline->gaps = (struct gap *) (void *) gaps.start;
  outline->gap_count = sink_contents (&gaps).size / sizeof (struct gap);
  outline->last_run = run + outline->window->tail.lines;
  return !gaps.failed && !changed[OLD].failed && !changed[NEW].failed;
}

enum outcome
walk_window (struct outline *outline, struct sink changed[SIDES])
{
  struct segment segments[MAX_SEGMENTS];
  const size_t count = plan_segments (outline, segments);
  run_tasks (outline->pool, count, walk_segment, segments);
  enum outcome outcome = SOLVED;
  for (size_t i = 0; i < count; i++)
    if (segments[i].outcome > outcome)
      outcome = segments[i].outcome;
  if (outcome == SOLVED && !join_segments (segments, count, outline, changed))
    outcome = OUT_OF_MEMORY;
  for (size_t i = 0; i < count; i++)
    {
      release (segments[i].gaps.start);
      release (segments[i].changed[OLD].start);
      release (segments[i].changed[NEW].start);
    }
  return outcome;
}
