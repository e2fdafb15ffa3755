/* Walk down both texts comparing bytes, and after each mismatch resume at
   the nearest pair of equal lines.  That is only a guess, which is kept if
   it can be proved shortest.  */

#include <config.h>

#include "text/skim.h"

#include "support/allocate.h"
#include "text/proof.h"

enum
{
  /* Most gaps are a line or two, and are closed by trying every pair.  */
  NEAR_DISTANCE = 3,

  /* Wider ones are searched with a table, in steps.  */
  FIRST_REACH = 8,
  REACH_GROWTH = 4,

  /* Interning hashes faster, so it takes over when searching has passed one
     line in this many.  */
  GAP_SHARE = 4,

  /* A leg checks its proof after this many gaps, and again at each eightfold
     of that up to the last, so that most failures come early.  */
  FIRST_CHECK = 8,
  LAST_CHECK = 512
};

struct leg
{
  const struct kernels *kernels;
  const struct sequence *sides;
  uint64_t seed;
  struct range rest[SIDES];
  int64_t allowance;   /* How many more lines may be searched.  */
  struct table nearby; /* The old lines just ahead.  */
  struct evidence evidence;
  bool can_slide;
};

static bool
is_finished (const struct leg *leg)
{
  return range_length (leg->rest[OLD]) == 0
         && range_length (leg->rest[NEW]) == 0;
}

/* Return the number of equal lines that start the rest of LEG.  */
static line_index
next_snake (const struct leg *leg)
{
  const struct range *rest = leg->rest;
  return snake_length (
      leg->kernels, &leg->sides[OLD], &leg->sides[NEW],
      (struct point){ rest[OLD].start, rest[NEW].start },
      min_index (range_length (rest[OLD]), range_length (rest[NEW])));
}

static bool
find_near_pair (const struct leg *leg, struct point *pair)
{
  const struct range *rest = leg->rest;
  for (line_index distance = 1; distance <= NEAR_DISTANCE; distance++)
    for (line_index deleted = 0; deleted <= distance; deleted++)
      {
        *pair = (struct point){ rest[OLD].start + deleted,
                                rest[NEW].start + distance - deleted };
        const bool exists
            = pair->old < rest[OLD].end && pair->new < rest[NEW].end;
        if (exists
            && same_line (&leg->sides[OLD], pair->old, &leg->sides[NEW],
                          pair->new))
          return true;
      }
  return false;
}

static bool
find_pair_within (const struct leg *leg, line_index reach, struct point *pair)
{
  const struct sequence *sides = leg->sides;
  const struct range old = first_lines (leg->rest[OLD], reach);
  const struct range new = first_lines (leg->rest[NEW], reach);
  struct table table = leg->nearby;
  table.size = slots_for (range_length (old));
  memset (table.slots, 0, table.size * sizeof *table.slots);
  for (line_index line = old.start; line < old.end; line++)
    table_add (&table, line, hash_line (&sides[OLD], line, leg->seed));

  for (line_index line = new.start; line < new.end; line++)
    {
      *pair = (struct point){ table_find (
                                  &table, &sides[NEW], line,
                                  hash_line (&sides[NEW], line, leg->seed)),
                              line };
      if (pair->old != NOT_FOUND)
        return true;
    }
  return false;
}

/* Set *PAIR to the next equal lines of LEG, or else to its end.  */
static enum outcome
find_pair (struct leg *leg, struct point *pair)
{
  if (find_near_pair (leg, pair))
    return SOLVED;
  const line_index lengths[SIDES]
      = { range_length (leg->rest[OLD]), range_length (leg->rest[NEW]) };
  bool searched_all = lengths[OLD] == 0 || lengths[NEW] == 0;
  for (int64_t reach = FIRST_REACH; !searched_all; reach *= REACH_GROWTH)
    {
      leg->allowance -= (min_int64 (reach, lengths[OLD])
                         + min_int64 (reach, lengths[NEW]))
                        / 2;
      if (leg->allowance < 0)
        return TOO_COSTLY;
      const line_index capacity = (line_index) min_int64 (reach, lengths[OLD]);
      if (slots_for (capacity) > leg->nearby.size)
        {
          free (leg->nearby.slots);
          if (!table_init (&leg->nearby, &leg->sides[OLD], capacity))
            return OUT_OF_MEMORY;
        }
      if (find_pair_within (leg, (line_index) min_int64 (reach, MAX_LINES),
                            pair))
        return SOLVED;
      searched_all = reach >= max_index (lengths[OLD], lengths[NEW]);
    }
  *pair = (struct point){ leg->rest[OLD].end, leg->rest[NEW].end };
  return SOLVED;
}

/* Mark the lines of SIDE up to END as changed.  */
static void
mark_gap (struct leg *leg, enum side side, line_index end)
{
  const struct sequence *sequence = &leg->sides[side];
  const struct range gap = { leg->rest[side].start, end };

  /* Now is the time to ask, while these lines are in the cache.  */
  if (!leg->can_slide && range_length (gap) > 0)
    leg->can_slide = can_rise (sequence, gap) || can_fall (sequence, gap);
  for (line_index line = gap.start; line < gap.end; line++)
    {
      sequence->changed[line] = true;
      note_change (&leg->evidence, side, line,
                   hash_line (sequence, line, leg->seed));
    }
  leg->rest[side].start = end;
}

/* Pass the snake that starts the rest of LEG, and the gap after it.  */
static enum outcome
take_step (struct leg *leg, bool is_first)
{
  struct range *rest = leg->rest;

  /* The pair that closed the last gap is known to be equal.  Passing it in
     any case ensures progress even if a mapped file is being rewritten.  */
  const line_index length = max_index (next_snake (leg), !is_first);
  rest[OLD].start += length;
  rest[NEW].start += length;
  struct point pair;
  const enum outcome outcome = find_pair (leg, &pair);
  if (outcome == SOLVED)
    {
      mark_gap (leg, OLD, pair.old);
      mark_gap (leg, NEW, pair.new);
    }
  return outcome;
}

/* Mark a script for all of LEG, and return SOLVED if it is a shortest one.  */
static enum outcome
walk_to_end (struct leg *leg)
{
  enum outcome outcome = SOLVED;
  for (int64_t gaps = 0, check = FIRST_CHECK;
       outcome == SOLVED && !is_finished (leg); gaps++)
    {
      outcome = take_step (leg, gaps == 0);
      if (outcome == SOLVED && gaps == check && check <= LAST_CHECK)
        {
          outcome = prove_shortest (leg->sides, &leg->evidence);
          check *= FIRST_CHECK;
        }
    }
  return outcome == SOLVED ? prove_shortest (leg->sides, &leg->evidence)
                           : outcome;
}

enum outcome
skim (const struct kernels *kernels, const struct sequence sides[SIDES],
      const struct range cores[SIDES], bool *can_slide)
{
  const line_index shorter
      = min_index (range_length (cores[OLD]), range_length (cores[NEW]));
  struct leg leg = {
    .kernels = kernels,
    .sides = sides,
    .seed = fresh_seed (),
    .rest = { cores[OLD], cores[NEW] },
    .allowance = FIRST_REACH + shorter * 2 / GAP_SHARE,
    .evidence = no_evidence (),
  };
  const enum outcome outcome = walk_to_end (&leg);
  free (leg.nearby.slots);
  free_evidence (&leg.evidence);
  if (outcome == SOLVED)
    {
      note_path (GREEDY_WALK);
      *can_slide = leg.can_slide;
    }
  else
    for (enum side side = OLD; side < SIDES; side++)
      memset (sides[side].changed, false, sides[side].lines.count);
  return outcome;
}
