/* The runs stage.  In: a window on two long texts.  Out: regions, which are
   smaller windows around the differences, and in the end one comparison made
   of theirs.  The common lines between two regions are a skipped run.  They
   are never split or stored, so memory grows with the differences alone.  */

#ifndef MYDIFF_RUNS_REGIONS_H
#define MYDIFF_RUNS_REGIONS_H

#include "edits/changes.h"
#include "support/pool.h"
#include "text/keys.h"
#include "text/window.h"

/* The start of a line on each side, as offsets into the window.  */
struct place
{
  size_t at[SIDES];
};

struct region
{
  int64_t skipped;     /* The lines between the last region and this one.  */
  bool joins_previous; /* The two regions are to be merged.  */
  struct place start, end;

  bool is_compared; /* If so, the rest is set.  */
  struct comparison comparison;
  line_index old_lines; /* In the whole region; the comparison keeps fewer.  */
  struct margins room;  /* The common lines at its ends.  */
};

struct regions
{
  const struct kernels *kernels;
  struct keying keying;
  struct thread_pool *pool;
  const struct window *window;

  /* The common lines that a region needs on either side of its changes: to
     place them well, and at the least.  */
  int64_t margin, least_margin;

  /* In the whole window, or 0 if unknown.  Too high if lines repeat.  */
  size_t estimated_changes;

  struct region *at;
  size_t count;
};

/* Return the text of SIDE from START to END in the window of REGIONS.  */
static inline struct text
text_of_side (const struct regions *regions, enum side side,
              struct place start, struct place end)
{
  return (struct text){ regions->window->texts[side].bytes + start.at[side],
                        end.at[side] - start.at[side] };
}

/* These return the place COUNT lines after or before PLACE.  */
struct place place_after (const struct regions *regions, struct place place,
                          int64_t count);
struct place place_before (const struct regions *regions, struct place place,
                           int64_t count);

struct run
{
  struct place start, end;
  int64_t lines;
};

/* Return true if a run of so many LINES leaves enough to skip in REGIONS.  */
bool is_worth_skipping (const struct regions *regions, int64_t lines);

/* Write to RUNS what is skipped of such a RUN.  */
void add_run (const struct regions *regions, struct run run,
              struct sink *runs);

/* Replace REGIONS by the text around the RUNS that add_run wrote.  Return
   false if memory runs out.  */
bool make_regions (struct regions *regions, struct text runs);

/* Return region INDEX as a window.  */
struct window window_of (const struct regions *regions, size_t index);

/* Record that REGION is compared, and drop all lines from its comparison but
   the changes with their CONTEXT.  */
void crop_region (struct region *region, line_index context);

/* Give more lines to the regions whose changes came too near a run; or if
   there are any and it MERGES_ALL, merge all regions.  Return false if there
   are none, or if that would be too many lines.  */
bool widen_regions (struct regions *regions, bool merges_all);

/* Join each region that JOINS_PREVIOUS to the one before; return true if any
   does.  */
bool merge_regions (struct regions *regions);

/* Release REGIONS and their comparisons.  */
void free_regions (struct regions *regions);

#endif
