/* The result of a comparison: changes, and their grouping into hunks.  */

#ifndef MYDIFF_EDITS_CHANGES_H
#define MYDIFF_EDITS_CHANGES_H

#include "kernels/kernels.h"

struct sequence;

/* A change replaces some old lines with some new lines.  One of the two ranges
   may be empty.  */
struct change
{
  struct range lines[SIDES];

  /* The caller sets this if the change is to be shown only next to other
     changes.  */
  bool ignorable;
};

struct comparison
{
  /* The lines from the first change to the last, with their context.  */
  struct lines lines[SIDES];
  int64_t lines_before; /* The common lines that precede those.  */

  struct change *changes;
  size_t change_count;
  struct skipped_run *skipped_runs;
  size_t skipped_run_count;
};

/* Changes in order, with the lines that they refer to.  Unlike in a
   comparison, the common lines between two changes may have been left out.  */
struct change_list
{
  const struct lines *lines; /* Of both sides.  */
  const struct change *at;
  size_t count;
};

/* Return the changes of COMPARISON.  */
static inline struct change_list
changes_of (const struct comparison *comparison)
{
  return (struct change_list){ comparison->lines, comparison->changes,
                               comparison->change_count };
}

/* Start loading the lines of a change some way after CHANGE.  The processor
   cannot foresee where those are.  */
static ALWAYS_INLINE void
prefetch_after (const struct comparison *comparison,
                const struct change *change)
{
  enum
  {
    AHEAD = 8
  };
  if (comparison->changes + comparison->change_count - change
      <= 2 * (ptrdiff_t) AHEAD)
    return;
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct lines *lines = &comparison->lines[side];
      __builtin_prefetch (lines->starts + change[2 * AHEAD].lines[side].start);
      const char *bytes
          = lines->bytes + lines->starts[change[AHEAD].lines[side].start];
      prefetch_at (bytes, 0);
      prefetch_at (bytes, STRIDE);
      if (side == OLD)
        {
          prefetch_at (bytes, 2 * (size_t) STRIDE);
          prefetch_at (bytes, -(size_t) STRIDE);
          prefetch_at (bytes, -2 * (size_t) STRIDE);
        }
    }
}

/* Changes that are shown together, and their lines with context.  */
struct hunk
{
  const struct change *first, *end;
  struct range lines[SIDES];
};

enum edit_kind
{
  EDIT_EQUAL,
  EDIT_DELETE,
  EDIT_INSERT
};

/* An edit is a run of lines that are all kept, all deleted or all inserted.
   On a side that lacks those lines, the range is empty and marks where they
   would be.  */
struct edit
{
  enum edit_kind kind;
  struct range lines[SIDES];
};

/* Fill COMPARISON with the changes that the flags of the two SIDES describe.
   Each side must have a false flag before its first line.  Return false if
   memory runs out.  */
bool collect_changes (const struct sequence *sides,
                      struct comparison *comparison);

/* Return true if the changes of COMPARISON are in order and none is empty, and
   if before, between and after them both sides have equally many lines.  */
bool is_well_formed (const struct comparison *comparison);

/* Return the lines of SIDE in the changes that are not ignorable.  */
int64_t count_changed (const struct comparison *comparison, enum side side);

/* Release what COMPARISON holds, and leave it empty.  */
void free_comparison (struct comparison *comparison);

/* Move HUNK, which starts as all zeros, on to the next hunk of COMPARISON
   with CONTEXT lines that has a change not to be ignored.  Return false if
   there is none.  */
bool next_hunk (const struct comparison *comparison, int64_t context,
                struct hunk *hunk);

/* Return all of COMPARISON as one hunk.  */
struct hunk whole_hunk (const struct comparison *comparison);

/* A stretch is either a change that is not ignored, or all the lines between
   two such changes.  */
struct stretch
{
  struct range lines[SIDES];
  bool is_change;
  size_t next_change;
};

/* Move STRETCH, which starts as all zeros, on to the next of COMPARISON.
   Return false if there is none.  */
bool next_stretch (const struct comparison *comparison,
                   struct stretch *stretch);

/* A position among the edits of a hunk.  */
struct edit_cursor
{
  const struct change *change, *end;
  line_index at[SIDES];
  line_index old_end;
};

/* Return a cursor at the first edit of HUNK.  */
static inline struct edit_cursor
edits_of (const struct hunk *hunk)
{
  return (
      struct edit_cursor){ hunk->first,
                           hunk->end,
                           { hunk->lines[OLD].start, hunk->lines[NEW].start },
                           hunk->lines[OLD].end };
}

/* Set *EDIT to the next edit at CURSOR; return false if there is none.  */
static inline bool
next_edit (struct edit_cursor *cursor, struct edit *edit)
{
  const struct change *change = cursor->change;
  line_index *at = cursor->at;
  const line_index common
      = (change == cursor->end ? cursor->old_end : change->lines[OLD].start)
        - at[OLD];
  if (common > 0)
    *edit = (struct edit){ EDIT_EQUAL,
                           { { at[OLD], at[OLD] + common },
                             { at[NEW], at[NEW] + common } } };
  else if (change == cursor->end)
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

/* Return the side that has the lines of an edit of KIND.  */
static inline enum side
side_of (enum edit_kind kind)
{
  return kind == EDIT_INSERT ? NEW : OLD;
}

/* Return how many lines before LINE of SIDE are missing from COMPARISON
   because they lie in skipped runs.  */
int64_t hidden_before (const struct comparison *comparison, enum side side,
                       line_index line);

/* Return the number, counted from 1 in its whole file, of LINE of SIDE.  */
static inline int64_t
line_number (const struct comparison *comparison, enum side side,
             line_index line)
{
  return comparison->lines_before + line + 1
         + (comparison->skipped_runs ? hidden_before (comparison, side, line)
                                     : 0);
}

#endif
