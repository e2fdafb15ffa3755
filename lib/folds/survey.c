/* Walk down both texts, and after each mismatch look for a sample of the old
   one in the new.  That is only a guess at where a shortest script goes, which
   witness.c must bear out.  Large texts are walked in several legs at
   once.  */

#include <config.h>

#include "folds/survey.h"

#include "folds/walker.h"
#include "kernels/scan.h"
#include "support/allocate.h"

enum
{
  /* Where gaps take more than one part in this many, proving the folds between
     them right costs more than they save.  That takes several gaps.  */
  DENSE_SHARE = 16,
  TELLING_GAPS = 16,

  /* Beyond the margin that a pane needs, room for most blocks to slide.  */
  SPARE_MARGIN = 8,
  MIN_FOLDED_LINES = 32,

  /* A leg is given up at a stretch without folds that is one part in this
     many of it.  Searching that takes a tenth of what comparing it does.  */
  GAP_SHARE = 8,

  MAX_LEGS = 64,

  /* Legs part near where their sizes suggest: at first within one part in so
     many of a leg, and at most within one part in so many of the rest.  */
  FIRST_RADIUS_SHARE = 1024,
  RADIUS_SHARE = 64
};

struct run
{
  struct place start, end;
  int64_t lines;
};

struct leg
{
  const struct panes *panes;
  struct place start, end;
  struct sink runs;
};

static void
add_run (struct leg *leg, struct run run, int64_t margin)
{
  run = (struct run){ place_after (leg->panes, run.start, margin),
                      place_before (leg->panes, run.end, margin),
                      run.lines - 2 * margin };
  put_bytes (&leg->runs, (const char *) &run, sizeof run);
}

/* Move WALKER on to equal lines, at least REACH bytes ahead and at most MOST.
   Each try looks twice as far, so a gap of any shape is crossed in a time that
   grows with its size.  */
static bool
cross_gap (struct walker *walker, size_t reach, size_t most)
{
  for (; reach <= most && reach < text_ahead (walker, OLD).size;
       reach = 2 * reach + STRIDE)
    if (find_snake (walker, (struct probe){ reach, 0, 2 * reach }))
      return true;
  return false;
}

/* Return true if a leg of SIZE bytes has had too many GAPS in those
   PASSED.  */
static bool
is_dense (size_t gaps, size_t passed, size_t size)
{
  return gaps > max_size (passed, size / 4) / DENSE_SHARE;
}

static bool
walk_leg (void *legs, size_t index)
{
  struct leg *leg = (struct leg *) legs + index;
  struct walker walker = new_walker (leg->panes, leg->start, leg->end);
  const int64_t margin = leg->panes->margin + SPARE_MARGIN;
  const size_t size = text_ahead (&walker, OLD).size;
  const size_t *const at = &walker.place.at[OLD];
  size_t gap = *at, gaps = 0;
  do
    {
      const struct place start = walker.place;
      const int64_t lines = pass_snake (&walker);
      if (lines < 2 * margin + MIN_FOLDED_LINES)
        continue;
      add_run (leg, (struct run){ start, walker.place, lines }, margin);

      /* No one gap makes a leg dense.  */
      gaps
          += min_size (start.at[OLD] - gap, size / DENSE_SHARE / TELLING_GAPS);
      gap = *at;
    }
  while (!is_dense (gaps, *at - leg->start.at[OLD], size)
         && cross_gap (&walker, (*at - gap) / 2, size / GAP_SHARE));
  return finish_walker (&walker) && !leg->runs.failed;
}

/* Move WALKER to equal lines about one part in PARTS along.  */
static bool
find_parting (struct walker *walker, size_t parts)
{
  const size_t old = text_ahead (walker, OLD).size / parts;
  const size_t new = text_ahead (walker, NEW).size / parts;

  const size_t first_radius = threshold (RUN_SEGMENT) / FIRST_RADIUS_SHARE;

  /* The sample moves too, as it may hold a change.  */
  for (size_t radius = first_radius, shift = 0;
       radius <= parts * (new / RADIUS_SHARE);
       radius *= 2, shift += first_radius / 8)
    if (find_snake (walker,
                    (struct probe){ old + shift, new - min_size (radius, new),
                                    new + radius }))
      return true;
  return false;
}

/* Split the first of LEGS into up to MAX_LEGS, and return their number, or 0
   if memory runs out.  They depend on the texts alone, and so does the
   result.  */
static size_t
plan_legs (struct leg legs[MAX_LEGS])
{
  struct walker walker = new_walker (legs->panes, legs->start, legs->end);
  const size_t wanted = min_size (
      text_ahead (&walker, OLD).size / threshold (RUN_SEGMENT), MAX_LEGS);
  size_t count = 1;
  for (; count < wanted && find_parting (&walker, wanted - count + 1); count++)
    {
      note_path (RUN_SEGMENT);
      legs[count] = legs[count - 1];
      legs[count - 1].end = legs[count].start = walker.place;
    }
  return finish_walker (&walker) ? count : 0;
}

/* Return a leg through the window of PANES, without its margins or a line
   that lacks its newline.  */
static struct leg
whole_leg (const struct panes *panes)
{
  const struct window *window = panes->window;
  struct leg leg = { .panes = panes, .runs = memory_sink (0) };
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct text text = window->texts[side];
      leg.start.at[side] = window->head_bytes;
      leg.end.at[side] = window->head_bytes
                         + start_of_line (text.bytes + window->head_bytes,
                                          text.size - window->head_bytes
                                              - window->tail_bytes);
    }
  return leg;
}

static bool
is_most_of (size_t part, size_t whole)
{
  return part >= whole / 2;
}

/* Make PANES the text around the RUNS, unless too much would be left.  */
static bool
make_panes (struct panes *panes, struct text runs)
{
  const struct text *texts = panes->window->texts;
  const struct run *run = (const void *) runs.bytes;
  const size_t count = runs.size / sizeof *run;
  size_t folded = 0;
  for (size_t i = 0; i < count; i++)
    folded += run[i].end.at[OLD] - run[i].start.at[OLD];
  if (!is_most_of (folded, texts[OLD].size - panes->window->head_bytes
                               - panes->window->tail_bytes))
    return true;

  struct pane *pane = panes->at = allocate_zeroed (count + 1, sizeof *pane);
  if (!pane)
    return false;
  panes->count = count + 1;
  for (size_t i = 0; i < count; i++)
    {
      pane++->end = run[i].start;
      *pane = (struct pane){ .folded = run[i].lines, .start = run[i].end };
    }
  pane->end = (struct place){ { texts[OLD].size, texts[NEW].size } };
  return true;
}

/* Without keys, texts of very unlike size cannot be mostly common.  */
static bool
is_promising (const struct panes *panes)
{
  const struct window *window = panes->window;
  const size_t old = window->texts[OLD].size, new = window->texts[NEW].size;
  return panes->margin < MAX_LINES
         && min_size (old, new) >= threshold (SKIP_COMMON_RUNS)
                                       + window->head_bytes
                                       + window->tail_bytes
         && (panes->keying.make_keys
             || (is_most_of (old, new) && is_most_of (new, old)));
}

bool
find_panes (struct panes *panes)
{
  if (!is_promising (panes))
    return true;
  struct leg legs[MAX_LEGS];
  legs[0] = whole_leg (panes);
  const size_t count = plan_legs (legs);
  bool ok = count > 0 && run_tasks (panes->crew, count, walk_leg, legs);
  for (size_t i = 1; i < count; i++)
    {
      put_text (&legs->runs, sink_contents (&legs[i].runs));
      free (legs[i].runs.start);
    }
  ok = ok && !legs->runs.failed
       && make_panes (panes, sink_contents (&legs->runs));
  free (legs->runs.start);
  return ok;
}
