/* Walk down both texts comparing bytes, and after each mismatch resume at
   the nearest pair of equal lines.  That is only a guess, but it can be
   proved: every script must delete the copies of a line that the old side
   has in excess of the new, and insert those that it lacks.  If no line is
   both deleted and inserted, the guess does just that, and none is shorter.
   The walk stops as soon as the proof fails.  */

#include <config.h>

#include "skim.h"

#include "allocate.h"
#include "table.h"

enum
{
  /* Most gaps are a line or two; wider ones are searched in steps.  */
  FIRST_REACH = 2,
  REACH_GROWTH = 4,

  /* Interning hashes faster, so it takes over when the gaps make up more
     than one part in this many.  */
  GAP_SHARE = 4
};

struct skimmer
{
  const struct kernels *kernels;
  const struct sequence *sides;
  uint64_t seed;
  line_index at[SIDES];
  int64_t allowance;           /* How many more lines gaps may span.  */
  struct table nearby;         /* The old lines just ahead.  */
  struct table changed[SIDES]; /* The lines marked so far.  */
  line_index changed_count[SIDES];
};

/* Return the lines of SIDE that remain, but at most REACH.  */
static struct range
ahead (const struct skimmer *skimmer, enum side side, line_index reach)
{
  const line_index at = skimmer->at[side];
  return (struct range){
    at, at + min_index (reach, skimmer->sides[side].lines.count - at)
  };
}

static void
follow_snake (struct skimmer *skimmer)
{
  const struct sequence *old = &skimmer->sides[OLD];
  const struct sequence *new = &skimmer->sides[NEW];
  const struct range old_rest = ahead (skimmer, OLD, MAX_LINES);
  const struct range new_rest = ahead (skimmer, NEW, MAX_LINES);
  const struct text a = lines_text (&old->lines, old_rest);
  const struct text b = lines_text (&new->lines, new_rest);
  const size_t *starts = old->lines.starts + old_rest.start;
  const size_t end = starts[0]
                     + skimmer->kernels->common_prefix (
                         a.bytes, b.bytes, min_size (a.size, b.size));

  const line_index limit
      = min_index (range_length (old_rest), range_length (new_rest));
  line_index length = 0;
  while (length < limit && starts[length + 1] <= end)
    length++;

  /* A last line without a newline may be a mere prefix of its partner.  */
  if (length == limit && length > 0
      && !same_line (old, old_rest.start + length - 1, new,
                     new_rest.start + length - 1))
    length--;
  skimmer->at[OLD] += length;
  skimmer->at[NEW] += length;
}

/* Look for equal lines within REACH on both sides.  Store them in RESUME
   and return true if there are any.  */
static bool
find_pair (struct skimmer *skimmer, line_index reach, line_index resume[SIDES])
{
  const struct sequence *sides = skimmer->sides;
  const struct range old = ahead (skimmer, OLD, reach);
  const struct range new = ahead (skimmer, NEW, reach);
  struct table table = skimmer->nearby;
  table.size = slots_for (range_length (old));
  memset (table.slots, 0, table.size * sizeof *table.slots);
  for (line_index line = old.start; line < old.end; line++)
    table_add (&table, line, hash_line (&sides[OLD], line, skimmer->seed));

  for (line_index line = new.start; line < new.end; line++)
    {
      const line_index found
          = table_find (&table, &sides[NEW], line,
                        hash_line (&sides[NEW], line, skimmer->seed));
      if (found != NOT_FOUND)
        {
          resume[OLD] = found;
          resume[NEW] = line;
          return true;
        }
    }
  return false;
}

/* Set RESUME to the next pair of equal lines, or to the ends.  */
static enum outcome
find_end_of_gap (struct skimmer *skimmer, line_index resume[SIDES])
{
  resume[OLD] = skimmer->sides[OLD].lines.count;
  resume[NEW] = skimmer->sides[NEW].lines.count;
  const line_index longest = max_index (resume[OLD] - skimmer->at[OLD],
                                        resume[NEW] - skimmer->at[NEW]);
  for (int64_t reach = FIRST_REACH;; reach *= REACH_GROWTH)
    {
      if (reach > skimmer->allowance)
        return TOO_COSTLY;
      if (!table_reserve (&skimmer->nearby, (line_index) reach))
        return OUT_OF_MEMORY;
      if (find_pair (skimmer, (line_index) reach, resume) || reach >= longest)
        {
          skimmer->allowance -= reach;
          return SOLVED;
        }
    }
}

/* Mark the lines of SIDE up to END, unless that defeats the proof.  */
static enum outcome
mark_gap (struct skimmer *skimmer, enum side side, line_index end)
{
  const struct sequence *sequence = &skimmer->sides[side];
  skimmer->changed_count[side] += end - skimmer->at[side];
  if (!table_reserve (&skimmer->changed[side], skimmer->changed_count[side]))
    return OUT_OF_MEMORY;
  for (; skimmer->at[side] < end; skimmer->at[side]++)
    {
      const line_index line = skimmer->at[side];
      const uint32_t hash = hash_line (sequence, line, skimmer->seed);
      if (table_find (&skimmer->changed[opposite (side)], sequence, line, hash)
          != NOT_FOUND)
        return TOO_COSTLY;
      table_add (&skimmer->changed[side], line, hash);
      sequence->changed[line] = true;
    }
  return SOLVED;
}

static enum outcome
walk (struct skimmer *skimmer)
{
  enum outcome outcome = SOLVED;
  while (outcome == SOLVED
         && (skimmer->at[OLD] < skimmer->sides[OLD].lines.count
             || skimmer->at[NEW] < skimmer->sides[NEW].lines.count))
    {
      line_index resume[SIDES];
      outcome = find_end_of_gap (skimmer, resume);
      for (enum side side = OLD; side < SIDES && outcome == SOLVED; side++)
        outcome = mark_gap (skimmer, side, resume[side]);

      /* Stepping over the pair ensures progress even if a mapped file is
       being rewritten under us.  */
      if (outcome == SOLVED && resume[OLD] < skimmer->sides[OLD].lines.count)
        {
          skimmer->at[OLD]++;
          skimmer->at[NEW]++;
          follow_snake (skimmer);
        }
    }
  return outcome;
}

enum outcome
skim (const struct kernels *kernels, const struct sequence sides[SIDES])
{
  struct skimmer skimmer = {
    .kernels = kernels,
    .sides = sides,
    .seed = fresh_seed (),
    .allowance = 2 * min_index (sides[OLD].lines.count, sides[NEW].lines.count)
                 / GAP_SHARE,
  };
  enum outcome outcome = OUT_OF_MEMORY;
  if (table_init (&skimmer.nearby, &sides[OLD], 0)
      && table_init (&skimmer.changed[OLD], &sides[OLD], 0)
      && table_init (&skimmer.changed[NEW], &sides[NEW], 0))
    outcome = walk (&skimmer);
  free (skimmer.nearby.slots);
  for (enum side side = OLD; side < SIDES; side++)
    {
      free (skimmer.changed[side].slots);
      if (outcome != SOLVED)
        memset (sides[side].changed, false, skimmer.at[side]);
    }
  return outcome;
}
