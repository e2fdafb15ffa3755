/* Walk down both texts comparing bytes, and after each mismatch resume at the
   nearest pair of equal lines.  That is only a guess, which is kept if
   disjoint.c proves it shortest.  Large texts are walked in several segments
   at once.  runs/find.c says why it does not replace this.  */

#include <config.h>

#include "text/greedy.h"

#include "support/allocate.h"
#include "text/disjoint.h"

enum
{
  /* Most gaps are a line or two, and are closed by trying every pair.  */
  NEAR_DISTANCE = 3,

  /* Wider ones are searched with a table, in steps.  */
  FIRST_REACH = 8,
  REACH_GROWTH = 4,

  /* Interning hashes lines faster, so the walk gives up once it has searched
     one line in this many.  */
  GAP_SHARE = 4,

  /* A walk checks its proof after this many gaps, and again at each eightfold
     of that up to the last, so that most failures come early.  */
  FIRST_CHECK = 8,
  LAST_CHECK = 512,

  MAX_SEGMENTS = 16,

  /* A segment starts where so many lines are equal, as that is seldom
     chance.  */
  BOUNDARY_LINES = 4,
  MAX_BOUNDARY_TRIES = 16
};

struct walk
{
  const struct kernels *kernels;
  const struct sequence *sides;
  uint64_t seed;
  struct range rest[SIDES];
  int64_t allowance;   /* How many more lines may be searched.  */
  struct table nearby; /* The old lines just ahead.  */
  struct changed_lines changed_lines;
  bool can_slide;
  enum outcome outcome;
};

static bool
is_finished (const struct walk *walk)
{
  return range_length (walk->rest[OLD]) == 0
         && range_length (walk->rest[NEW]) == 0;
}

static line_index
shorter_rest (const struct walk *walk)
{
  return min_index (range_length (walk->rest[OLD]),
                    range_length (walk->rest[NEW]));
}

/* Return the number of equal lines that start the rest of WALK, up to
   MOST.  */
static line_index
next_snake (const struct walk *walk, line_index most)
{
  return snake_length (
      walk->kernels, &walk->sides[OLD], &walk->sides[NEW],
      (struct point){ walk->rest[OLD].start, walk->rest[NEW].start },
      min_index (shorter_rest (walk), most));
}

static bool
find_near_pair (const struct walk *walk, struct point *pair)
{
  const struct range *rest = walk->rest;
  for (line_index distance = 1; distance <= NEAR_DISTANCE; distance++)
    for (line_index deleted = 0; deleted <= distance; deleted++)
      {
        *pair = (struct point){ rest[OLD].start + deleted,
                                rest[NEW].start + distance - deleted };
        const bool exists
            = pair->old < rest[OLD].end && pair->new < rest[NEW].end;
        if (exists
            && same_line (&walk->sides[OLD], pair->old, &walk->sides[NEW],
                          pair->new))
          return true;
      }
  return false;
}

static bool
find_pair_within (const struct walk *walk, line_index reach,
                  struct point *pair)
{
  const struct sequence *sides = walk->sides;
  const struct range old = first_lines (walk->rest[OLD], reach);
  const struct range new = first_lines (walk->rest[NEW], reach);
  struct table table = walk->nearby;
  table.size = slots_for (range_length (old));
  memset (table.slots, 0, table.size * sizeof *table.slots);
  for (line_index line = old.start; line < old.end; line++)
    table_add (&table, line, hash_line (&sides[OLD], line, walk->seed));

  for (line_index line = new.start; line < new.end; line++)
    {
      *pair = (struct point){ table_find (
                                  &table, &sides[NEW], line,
                                  hash_line (&sides[NEW], line, walk->seed)),
                              line };
      if (pair->old != NOT_FOUND)
        return true;
    }
  return false;
}

/* Set *PAIR to the next equal lines of WALK, or else to its end.  */
static enum outcome
find_pair (struct walk *walk, struct point *pair)
{
  if (find_near_pair (walk, pair))
    return SOLVED;
  const line_index lengths[SIDES]
      = { range_length (walk->rest[OLD]), range_length (walk->rest[NEW]) };
  bool searched_all = lengths[OLD] == 0 || lengths[NEW] == 0;
  for (int64_t reach = FIRST_REACH; !searched_all; reach *= REACH_GROWTH)
    {
      walk->allowance -= (min_int64 (reach, lengths[OLD])
                          + min_int64 (reach, lengths[NEW]))
                         / 2;
      if (walk->allowance < 0)
        return TOO_COSTLY;
      const line_index capacity = (line_index) min_int64 (reach, lengths[OLD]);
      if (!walk->nearby.slots || slots_for (capacity) > walk->nearby.size)
        {
          release (walk->nearby.slots);
          if (!table_init (&walk->nearby, &walk->sides[OLD], capacity))
            return OUT_OF_MEMORY;
        }
      if (find_pair_within (walk, (line_index) min_int64 (reach, MAX_LINES),
                            pair))
        return SOLVED;
      searched_all = reach >= max_index (lengths[OLD], lengths[NEW]);
    }
  *pair = (struct point){ walk->rest[OLD].end, walk->rest[NEW].end };
  return SOLVED;
}

/* Mark the lines of SIDE up to END as changed.  */
static void
mark_gap (struct walk *walk, enum side side, line_index end)
{
  const struct sequence *sequence = &walk->sides[side];
  const struct range gap = { walk->rest[side].start, end };

  /* Test whether the block can slide now, while its lines are in the
     cache.  */
  if (!walk->can_slide && range_length (gap) > 0)
    walk->can_slide = can_rise (sequence, gap) || can_fall (sequence, gap);
  for (line_index line = gap.start; line < gap.end; line++)
    {
      sequence->changed[line] = true;
      note_change (&walk->changed_lines, side, line,
                   hash_line (sequence, line, walk->seed));
    }
  walk->rest[side].start = end;
}

/* Pass the snake that starts the rest of WALK, and the gap after it.  */
static enum outcome
take_step (struct walk *walk, bool is_first)
{
  struct range *rest = walk->rest;

  /* The pair that closed the last gap is known to be equal.  Passing it in
     any case ensures progress even if a mapped file is being rewritten.  */
  const line_index length
      = max_index (next_snake (walk, MAX_LINES), !is_first);
  rest[OLD].start += length;
  rest[NEW].start += length;
  struct point pair;
  const enum outcome outcome = find_pair (walk, &pair);
  if (outcome == SOLVED)
    {
      mark_gap (walk, OLD, pair.old);
      mark_gap (walk, NEW, pair.new);
    }
  return outcome;
}

/* Mark a script for all of WALK, unless it soon proves not to be a shortest
   one.  */
static void
walk_to_end (struct walk *walk)
{
  walk->allowance = FIRST_REACH + shorter_rest (walk) * 2 / GAP_SHARE;
  for (int64_t gaps = 0, check = FIRST_CHECK;
       walk->outcome == SOLVED && !is_finished (walk); gaps++)
    {
      walk->outcome = take_step (walk, gaps == 0);
      if (walk->outcome == SOLVED && gaps == check && check <= LAST_CHECK)
        {
          walk->outcome = prove_shortest (walk->sides, &walk->changed_lines);
          check *= FIRST_CHECK;
        }
    }
  release (walk->nearby.slots);
}

static bool
walk_segment (void *segments, size_t index)
{
  /* A copy, as the segments share cache lines.  */
  struct walk walk = ((struct walk *) segments)[index];
  walk_to_end (&walk);
  ((struct walk *) segments)[index] = walk;
  return walk.outcome == SOLVED;
}

/* Move WALK on to a snake of BOUNDARY_LINES, if one is near.  */
static enum outcome
find_boundary (struct walk *walk)
{
  struct range *rest = walk->rest;
  for (int tries = 0; tries < MAX_BOUNDARY_TRIES; tries++)
    {
      const line_index length = next_snake (walk, BOUNDARY_LINES);
      if (length == BOUNDARY_LINES)
        return SOLVED;
      rest[OLD].start += length;
      rest[NEW].start += length;
      struct point pair;
      const enum outcome outcome = find_pair (walk, &pair);
      if (outcome != SOLVED)
        return outcome;
      rest[OLD].start = pair.old;
      rest[NEW].start = pair.new;
    }
  return TOO_COSTLY;
}

/* Try to end SEGMENT about one part in PARTS along, and let the next one go on
   from there.  */
static bool
split_segment (struct walk *segment, line_index parts)
{
  struct walk probe = *segment;
  probe.allowance = threshold (GREEDY_SEGMENT) / GAP_SHARE;
  for (enum side side = OLD; side < SIDES; side++)
    probe.rest[side].start += range_length (probe.rest[side]) / parts;
  const enum outcome outcome = find_boundary (&probe);
  release (probe.nearby.slots);
  if (outcome == OUT_OF_MEMORY)
    segment->outcome = outcome;
  if (outcome != SOLVED)
    return false;
  segment[1] = segment[0];
  for (enum side side = OLD; side < SIDES; side++)
    segment[0].rest[side].end = segment[1].rest[side].start
        = probe.rest[side].start;
  return true;
}

/* Split the first of SEGMENTS into up to MAX_SEGMENTS, and return their
   number.  They depend on the texts alone, and so does the result.  */
static line_index
plan_segments (struct walk segments[MAX_SEGMENTS])
{
  const line_index wanted = min_index (
      shorter_rest (segments) / threshold (GREEDY_SEGMENT), MAX_SEGMENTS);
  line_index count = 1;
  while (count < wanted
         && split_segment (&segments[count - 1], wanted - count + 1))
    count++;
  return count;
}

/* Add to WALK what a later SEGMENT has found, and release that.  */
static void
join_segment (struct walk *walk, struct walk *segment)
{
  if (segment->outcome > walk->outcome)
    walk->outcome = segment->outcome;
  walk->can_slide |= segment->can_slide;
  move_changed_lines (&walk->changed_lines, &segment->changed_lines);
}

enum outcome
walk_greedily (const struct kernels *kernels, struct thread_pool *pool,
               const struct sequence sides[SIDES],
               const struct range cores[SIDES], bool *can_slide)
{
  struct walk segments[MAX_SEGMENTS];
  segments[0] = (struct walk){ .kernels = kernels,
                               .sides = sides,
                               .seed = fresh_seed (),
                               .rest = { cores[OLD], cores[NEW] },
                               .changed_lines = no_changed_lines () };
  const line_index count = plan_segments (segments);
  run_tasks (pool, count, walk_segment, segments);
  struct walk *whole = &segments[0];
  for (line_index i = 1; i < count; i++)
    join_segment (whole, &segments[i]);
  const enum outcome outcome
      = whole->outcome == SOLVED
            ? prove_shortest (sides, &whole->changed_lines)
            : whole->outcome;
  free_changed_lines (&whole->changed_lines);
  if (outcome == SOLVED)
    {
      note_path (GREEDY_WALK);
      if (count > 1)
        note_path (GREEDY_SEGMENT);
      *can_slide = whole->can_slide;
    }
  else
    for (enum side side = OLD; side < SIDES; side++)
      memset (sides[side].changed, false, sides[side].lines.count);
  return outcome;
}
