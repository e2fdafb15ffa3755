/* A window as runs of common lines with gaps between them:

     run  gap  run  gap  ...  gap  run

   Some shortest script keeps all the runs.  Nothing is stored for their lines,
   so memory grows with the differences alone.  */

#ifndef MYDIFF_RUNS_OUTLINE_H
#define MYDIFF_RUNS_OUTLINE_H

#include "support/pool.h"
#include "text/keys.h"
#include "text/window.h"

/* A fingerprint is a hash of a line's key.  It has no seed, because the result
   of the comparison depends on it.  A collision only makes a line seem to have
   a copy, which costs time but never makes the script longer.  */
typedef uint64_t fingerprint;

/* The start of a line on each side, as offsets into the window.  */
struct place
{
  size_t at[SIDES];
};

struct gap
{
  int64_t run; /* The number of common lines before the gap.  */
  struct place start, end;

  /* These start at 0 until the window is split.  */
  struct range lines[SIDES];

  /* The fingerprint of the first line after the gap, or 0 if the walk has not
     seen it.  */
  fingerprint next_line;

  /* If this is false, all lines of the gap are changed.  */
  bool needs_search;

  /* If this and NEEDS_SEARCH are false, the change stays where it is.  */
  bool can_slide;
};

struct outline
{
  const struct kernels *kernels;
  struct keying keying;
  struct thread_pool *pool;
  const struct window *window;

  /* If this is false, nothing is known about the text between the margins of
     the window.  */
  bool is_known;
  struct gap *gaps;
  size_t gap_count;
  int64_t last_run;
};

/* Return the text of SIDE from START to END in the window of OUTLINE.  */
static inline struct text
text_of_side (const struct outline *outline, enum side side,
              struct place start, struct place end)
{
  return (struct text){ outline->window->texts[side].bytes + start.at[side],
                        end.at[side] - start.at[side] };
}

/* Return the text on SIDE of the run before gap INDEX, which is not the
   first.  */
static inline struct text
run_before (const struct outline *outline, size_t index, enum side side)
{
  return text_of_side (outline, side, outline->gaps[index - 1].end,
                       outline->gaps[index].start);
}

#endif
