#include <config.h>

#include "changes.h"

#include "allocate.h"

/* Return a close bound on the changed lines that follow an unchanged one.  */
static size_t
count_blocks (const struct sequence *sequence)
{
  const char *flags = (const char *) sequence->changed;
  size_t count = 0;
  line_index at = 0;
  for (; sequence->lines.count - at >= 8; at += 8)
    {
      const uint64_t starts = word_at (flags + at) & ~word_at (flags + at - 1);

      /* Multiplying sums the bytes into the top one.  */
      count += (size_t) (starts * ONE_IN_EACH_BYTE >> 56);
    }
  return count + (sequence->lines.count - at);
}

bool
collect_changes (const struct sequence sides[SIDES],
                 struct comparison *comparison)
{
  free (comparison->changes);
  comparison->change_count = 0;
  comparison->changes
      = allocate (count_blocks (&sides[OLD]) + count_blocks (&sides[NEW]),
                  sizeof (struct change));
  if (!comparison->changes)
    return false;

  line_index at[SIDES] = { 0, 0 };
  line_index next[SIDES]
      = { next_changed (&sides[OLD], 0), next_changed (&sides[NEW], 0) };
  while (next[OLD] < sides[OLD].lines.count
         || next[NEW] < sides[NEW].lines.count)
    {
      const line_index common
          = min_index (next[OLD] - at[OLD], next[NEW] - at[NEW]);
      struct change change = { .ignorable = false };
      for (enum side side = OLD; side < SIDES; side++)
        {
          const line_index start = at[side] + common;
          at[side] = next_unchanged (&sides[side], start);
          if (next[side] < at[side])
            next[side] = next_changed (&sides[side], at[side]);
          change.lines[side] = (struct range){ start, at[side] };
        }
      comparison->changes[comparison->change_count++] = change;
    }
  return true;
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
  free (comparison->lines[OLD].starts);
  free (comparison->lines[NEW].starts);
  free (comparison->changes);
  *comparison = (struct comparison){ 0 };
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
  const line_index reach
      = context < MAX_LINES ? (line_index) context : MAX_LINES;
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

bool
next_edit (struct edit_cursor *cursor, struct edit *edit)
{
  const struct hunk *hunk = cursor->hunk;
  const struct change *change = cursor->change;
  line_index *at = cursor->at;
  const line_index common
      = (change == hunk->end ? hunk->lines[OLD].end : change->lines[OLD].start)
        - at[OLD];
  if (common > 0)
    *edit = (struct edit){ EDIT_EQUAL,
                           { { at[OLD], at[OLD] + common },
                             { at[NEW], at[NEW] + common } } };
  else if (change == hunk->end)
    return false;
  else if (at[OLD] < change->lines[OLD].end)
    *edit = (struct edit){ EDIT_DELETE,
                           { change->lines[OLD], { at[NEW], at[NEW] } } };
  else
    *edit = (struct edit){ EDIT_INSERT,
                           { { at[OLD], at[OLD] }, change->lines[NEW] } };

  at[OLD] = edit->lines[OLD].end;
  at[NEW] = edit->lines[NEW].end;
  if (edit->kind != EDIT_EQUAL && at[NEW] == change->lines[NEW].end)
    cursor->change++;
  return true;
}
