#include <config.h>

#include "edits/changes.h"

#include "support/allocate.h"
#include "text/sequence.h"

/* Return an upper bound on the number of blocks, which is the number of
   changed lines that follow an unchanged line.  */
static size_t
count_blocks (const struct sequence *sequence)
{
  const bool *flags = sequence->changed;
  size_t count = 0;
  line_index at = 0;
  for (; sequence->lines.count - at >= WORD_FLAGS; at += WORD_FLAGS)
    count += count_flags (flags_at (flags + at) & ~flags_at (flags + at - 1));
  return count + (sequence->lines.count - at);
}

/* Return how many lines from AT on are unchanged on both SIDES.  */
static line_index
count_common (const struct sequence sides[SIDES], const line_index at[SIDES])
{
  const bool *old = sides[OLD].changed + at[OLD];
  const bool *new = sides[NEW].changed + at[NEW];
  const line_index most = min_index (sides[OLD].lines.count - at[OLD],
                                     sides[NEW].lines.count - at[NEW]);
  line_index count = 0;
  for (; most - count >= WORD_FLAGS; count += WORD_FLAGS)
    {
      const uint64_t either = flags_at (old + count) | flags_at (new + count);
      if (either)
        return count + first_flag_in (either);
    }
  while (count < most && !old[count] && !new[count])
    count++;
  return count;
}

bool
collect_changes (const struct sequence *sides, struct comparison *comparison)
{
  struct change *change = comparison->changes = allocate (
      count_blocks (&sides[OLD]) + count_blocks (&sides[NEW]), sizeof *change);
  if (!change)
    return false;

  for (line_index at[SIDES] = { 0, 0 };; change++)
    {
      const line_index common = count_common (sides, at);
      const struct point start = { at[OLD] + common, at[NEW] + common };
      at[OLD] = next_unchanged (&sides[OLD], start.old);
      at[NEW] = next_unchanged (&sides[NEW], start.new);
      if (at[OLD] == start.old && at[NEW] == start.new)
        break;
      *change = (struct change){
        { { start.old, at[OLD] }, { start.new, at[NEW] } }, false
      };
    }
  comparison->change_count = change - comparison->changes;
  return true;
}

bool
is_well_formed (const struct comparison *comparison)
{
  struct point at = { 0, 0 };
  for (size_t i = 0; i < comparison->change_count; i++)
    {
      const struct range old = comparison->changes[i].lines[OLD];
      const struct range new = comparison->changes[i].lines[NEW];
      const line_index common = old.start - at.old;
      if (common < (i > 0) || common != new.start - at.new
          || min_index (range_length (old), range_length (new)) < 0
          || range_length (old) + range_length (new) == 0)
        return false;
      at = (struct point){ old.end, new.end };
    }
  const line_index left = comparison->lines[OLD].count - at.old;
  return left >= 0 && left == comparison->lines[NEW].count - at.new;
}

int64_t
count_changed (const struct comparison *comparison, enum side side)
{
  int64_t count = 0;
  for (size_t i = 0; i < comparison->change_count; i++)
    if (!comparison->changes[i].ignorable)
      count += range_length (comparison->changes[i].lines[side]);
  return count;
}

void
free_comparison (struct comparison *comparison)
{
  release (comparison->lines[OLD].starts);
  release (comparison->lines[NEW].starts);
  release (comparison->changes);
  release (comparison->skipped_runs);
  *comparison = (struct comparison){ 0 };
}

int64_t
hidden_before (const struct comparison *comparison, enum side side,
               line_index line)
{
  size_t low = 0;
  for (size_t high = comparison->skipped_run_count; low < high;)
    {
      const size_t middle = low + (high - low) / 2;
      if (comparison->skipped_runs[middle].line[side] <= line)
        low = middle + 1;
      else
        high = middle;
    }
  return low > 0 ? comparison->skipped_runs[low - 1].hidden : 0;
}

/* Return true if CHANGE belongs to the hunk of the change before it.  Their
   contexts must touch; an ignorable change must lie within the context.  */
static bool
joins_hunk (const struct change *change, int64_t context)
{
  const int64_t gap = change->lines[OLD].start - change[-1].lines[OLD].end;
  return change->ignorable ? gap < context : gap - context <= context;
}

bool
next_hunk (const struct comparison *comparison, int64_t context,
           struct hunk *hunk)
{
  if (comparison->change_count == 0)
    return false;
  const struct change *const limit
      = comparison->changes + comparison->change_count;
  const struct change *end = hunk->end ? hunk->end : comparison->changes;
  for (bool matters = false; !matters;)
    {
      if (end == limit)
        return false;
      hunk->first = end;
      do
        matters |= !end->ignorable;
      while (++end < limit && joins_hunk (end, context));
    }

  hunk->end = end;
  const line_index reach = (line_index) min_int64 (context, MAX_LINES);
  for (enum side side = OLD; side < SIDES; side++)
    hunk->lines[side]
        = (struct range){ max_index (hunk->first->lines[side].start - reach,
                                     0),
                          min_index (end[-1].lines[side].end + reach,
                                     comparison->lines[side].count) };
  return true;
}

struct hunk
whole_hunk (const struct comparison *comparison)
{
  const struct change *first = comparison->changes;
  return (struct hunk){ first,
                        first ? first + comparison->change_count : NULL,
                        { { 0, comparison->lines[OLD].count },
                          { 0, comparison->lines[NEW].count } } };
}

bool
next_stretch (const struct comparison *comparison, struct stretch *stretch)
{
  size_t next = stretch->next_change;
  while (next < comparison->change_count
         && comparison->changes[next].ignorable)
    next++;
  const struct change *change
      = next < comparison->change_count ? &comparison->changes[next] : NULL;
  struct range *lines = stretch->lines;
  for (enum side side = OLD; side < SIDES; side++)
    lines[side] = (struct range){ lines[side].end,
                                  change ? change->lines[side].start
                                         : comparison->lines[side].count };

  const bool is_empty
      = range_length (lines[OLD]) == 0 && range_length (lines[NEW]) == 0;
  stretch->is_change = is_empty && change;
  stretch->next_change = next + stretch->is_change;
  if (stretch->is_change)
    memcpy (lines, change->lines, sizeof change->lines);
  return !is_empty || change;
}
