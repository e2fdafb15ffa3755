/* A window as runs of common lines with gaps between them:

     run  gap  run  gap  ...  gap  run

   Some shortest script keeps all the runs.  Nothing is stored for their lines,
   so memory grows with the differences alone.  */

#ifndef MYDIFF_RUNS_OUTLINE_H
#define MYDIFF_RUNS_OUTLINE_H

#include "support/pool.h"
#include "text/keys.h"
#include "text/window.h"

/* The start of a line on each side, as offsets into the window.  */
struct place
{
  size_t at[SIDES];
};

struct gap
{
  int64_t run; /* The common lines before it.  */
  struct place start, end;

  /* These start at 0 until the window is split.  */
  struct range lines[SIDES];

  bool needs_search; /* If not, all its lines are changed.  */
  bool can_slide; /* If not, and it needs no search, it stays where it is.  */
};

struct outline
{
  const struct kernels *kernels;
  struct keying keying;
  struct thread_pool *pool;
  const struct window *window;

  /* If not, nothing is known of what lies between the window's margins.  */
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
