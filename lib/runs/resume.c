/* Most gaps are a few lines, and end at the nearest pair of equal ones.  In a
   wider gap that pair is often chance, such as a blank line, and a walk that
   took it would lose its way.  So a wide gap ends only at a long snake, and
   the single lines that match before that are found afterwards.  */

#include <config.h>

#include "runs/resume.h"

#include "kernels/scan.h"

enum
{
  /* A gap is narrow if it has at most this many lines on both sides
     together.  */
  NARROW_GAP_LINES = 16,

  LONG_SNAKE_LINES = 6,

  /* The lookahead doubles from the first size to the last.  */
  FIRST_REACH = 32,
  LAST_REACH = 1 << 26,

  /* This many lines of one side are searched for as bytes.  The search covers
     SEARCH_FACTOR times as much text as has been hashed.  */
  SOUGHT_LINES = 16,
  SEARCH_FACTOR = 8,

  /* glibc is several times as slow with a longer needle.  */
  MAX_NEEDLE_BYTES = 256
};

/* This table finds a place in the old lookahead from the LENGTH lines that
   start there.  */
struct snake_table
{
  const fingerprint *lines;
  line_index length;
  line_index *slots; /* One more than a place, or 0.  */
  size_t mask;
  uint64_t seed;
};

/* Return the slot of TABLE for the lines at LINES: the one that holds the
   same, or else an empty one.  */
static line_index *
slot_for (const struct snake_table *table, const fingerprint *lines)
{
  uint64_t hash = 0;
  for (line_index i = 0; i < table->length; i++)
    hash += lines[i] * (2 * (uint64_t) i + 1);
  size_t at = (size_t) (hash * table->seed >> 32) & table->mask;
  while (table->slots[at]
         && memcmp (table->lines + table->slots[at] - 1, lines,
                    table->length * sizeof *lines)
                != 0)
    at = (at + 1) & table->mask;
  return &table->slots[at];
}

/* Return a table of the first place of each LENGTH lines among the first COUNT
   old ones of WALKER.  Its slots are null if memory runs out.  */
static struct snake_table
index_old_lines (const struct walker *walker, line_index count,
                 line_index length)
{
  size_t size = FIRST_REACH;
  while (size < 2 * (size_t) count)
    size *= 2;
  const struct snake_table table
      = { walker->ahead[OLD].fingerprints, length,
          allocate_zeroed (size, sizeof *table.slots), size - 1,
          walker->seed };
  for (line_index old = count - length; table.slots && old >= 0; old--)
    *slot_for (&table, table.lines + old) = old + 1;
  return table;
}

static struct point
end_of_lookahead (const struct walker *walker)
{
  return (struct point){ walker->ahead[OLD].count, walker->ahead[NEW].count };
}

/* Return true if the lookahead of WALKER has all that is left of SIDE.  */
static bool
sees_end (const struct walker *walker, enum side side)
{
  return walker->ahead[side].end == walker->end.at[side];
}

/* Set *PAIR to the end of a narrow gap, and return true if there is one.  */
static bool
find_near_pair (struct walker *walker, struct point *pair)
{
  for (line_index distance = 1; distance <= NARROW_GAP_LINES; distance++)
    {
      look_ahead (walker, distance + 1);
      const struct point end = end_of_lookahead (walker);
      const fingerprint *old = walker->ahead[OLD].fingerprints,
                        *new = walker->ahead[NEW].fingerprints;
      for (line_index deleted = max_index (distance - end.new + 1, 0);
           deleted <= min_index (distance, end.old - 1); deleted++)
        if (old[deleted] == new[distance - deleted])
          {
            *pair = (struct point){ deleted, distance - deleted };
            return true;
          }
    }
  return false;
}

/* Set *START to the start of the nearest long snake in the lookahead of
   WALKER.  Return TOO_COSTLY if there is none.  */
static enum outcome
find_snake_in_sight (const struct walker *walker, struct point *start)
{
  const struct point end = end_of_lookahead (walker);
  const struct snake_table table
      = index_old_lines (walker, end.old, LONG_SNAKE_LINES);
  if (!table.slots)
    return OUT_OF_MEMORY;
  line_index least = INT32_MAX;
  for (line_index new = 0; new < least &&new + LONG_SNAKE_LINES <= end.new;
       new ++)
    {
      const line_index old
          = *slot_for (&table, walker->ahead[NEW].fingerprints + new) - 1;
      if (old >= 0 && old + new < least)
        {
          least = old + new;
          *start = (struct point){ old, new };
        }
    }
  release (table.slots);
  return least < INT32_MAX ? SOLVED : TOO_COSTLY;
}

/* Return how many lines lie in the first BYTES ahead of WALKER on SIDE before
   a copy of what the other side starts with.  Return 0 if there is no such
   copy.  */
static line_index
lines_before_copy (const struct walker *walker, enum side side, size_t bytes)
{
  const struct kernels *kernels = walker->outline->kernels;
  const struct text sought = leading_lines (
      kernels, text_ahead (walker, opposite (side)), SOUGHT_LINES);
  const struct text ahead = text_ahead (walker, side);
  const char *copy
      = memmem (ahead.bytes, min_size (ahead.size, bytes), sought.bytes,
                min_size (sought.size, MAX_NEEDLE_BYTES));
  if (!copy || copy == ahead.bytes || copy[-1] != '\n'
      || walker->ahead[opposite (side)].count < SOUGHT_LINES
      || (size_t) (end_of (ahead) - copy) < sought.size
      || memcmp (copy, sought.bytes, sought.size) != 0)
    return 0;
  const int64_t lines
      = count_lines (kernels, text_between (ahead.bytes, copy));
  return lines <= LAST_REACH ? (line_index) lines : 0;
}

/* Set *START to the end of a gap that only deletes or only inserts, and return
   true if there is one, as in a log whose window has moved.  Searching bytes
   is so much quicker than hashing lines that it looks far beyond the
   lookahead.  */
static bool
find_one_sided_gap (struct walker *walker, struct point *start)
{
  const size_t bytes
      = min_size (lookahead_size (walker), SIZE_MAX / SEARCH_FACTOR)
        * SEARCH_FACTOR;
  for (enum side side = OLD; side < SIDES; side++)
    {
      const line_index lines = lines_before_copy (walker, side, bytes);
      if (lines == 0)
        continue;
      note_path (SEARCH_FOR_RUN);
      look_ahead_on (walker, side, lines);
      const line_index seen = min_index (lines, walker->ahead[side].count);
      *start = side == OLD ? (struct point){ seen, 0 }
                           : (struct point){ 0, seen };
      return true;
    }
  return false;
}

/* Set *START to the start of the nearest long snake, or else to the end of
   both sides.  If MAY_JUMP is true, the snake may lie beyond the lookahead of
   WALKER.  */
static enum outcome
find_snake_or_end (struct walker *walker, size_t limit, bool may_jump,
                   struct point *start)
{
  for (line_index reach = FIRST_REACH; reach <= LAST_REACH; reach *= 2)
    {
      look_ahead (walker, reach);
      const enum outcome outcome = has_failed (walker)
                                       ? OUT_OF_MEMORY
                                       : find_snake_in_sight (walker, start);
      if (outcome != TOO_COSTLY)
        return outcome;
      *start = end_of_lookahead (walker);
      if (sees_end (walker, OLD) && sees_end (walker, NEW))
        return SOLVED;
      if (may_jump && reach >= threshold (SEARCH_FOR_RUN)
          && find_one_sided_gap (walker, start))
        return SOLVED;
      if (lookahead_size (walker) > limit)
        break;
    }
  return TOO_COSTLY;
}

static void
add_point (struct sink *points, struct point point)
{
  put_bytes (points, (const char *) &point, sizeof point);
}

/* Add to POINTS some rising pairs of equal lines before END.  */
static bool
add_single_matches (const struct walker *walker, struct point end,
                    struct sink *points)
{
  const struct snake_table table
      = index_old_lines (walker, end.new > 0 ? end.old : 0, 1);
  for (line_index new = 0, last = -1;
       table.slots && end.old > 0 && new < end.new; new ++)
    {
      const line_index old
          = *slot_for (&table, walker->ahead[NEW].fingerprints + new) - 1;
      if (old > last)
        add_point (points, (struct point){ last = old, new });
    }
  release (table.slots);
  return table.slots != NULL;
}

enum outcome
find_resumptions (struct walker *walker, size_t limit, struct sink *points)
{
  points->next = points->start;
  start_lookahead (walker);
  struct point end;
  if (text_ahead (walker, OLD).size == 0 || text_ahead (walker, NEW).size == 0)
    {
      look_ahead (walker, LAST_REACH);
      end = end_of_lookahead (walker);
    }
  else if (!find_near_pair (walker, &end))
    {
      const enum outcome outcome = find_snake_or_end (
          walker, limit, !walker->outline->keying.make_keys, &end);
      if (outcome != SOLVED)
        return outcome;
      if (!add_single_matches (walker, end, points))
        return OUT_OF_MEMORY;
    }
  add_point (points, end);
  return points->failed || has_failed (walker) ? OUT_OF_MEMORY : SOLVED;
}

enum outcome
find_long_snake (struct walker *walker, size_t limit)
{
  start_lookahead (walker);
  struct point start;
  const enum outcome outcome
      = find_snake_or_end (walker, limit, false, &start);
  if (outcome == SOLVED)
    move_to (walker, start);
  return outcome;
}
