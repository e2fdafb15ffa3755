/* The folds stage.  In: a window on two long texts.  Out: panes, which are
   smaller windows around the differences, and in the end one comparison made
   of theirs.  The common lines between two panes are a fold.  They are never
   split or stored, so memory grows with the differences alone.  */

#ifndef MYDIFF_FOLDS_PANES_H
#define MYDIFF_FOLDS_PANES_H

#include "edits/changes.h"
#include "support/crew.h"
#include "text/keys.h"
#include "text/window.h"

/* The start of a line on each side, as offsets into the window.  */
struct place
{
  size_t at[SIDES];
};

struct pane
{
  int64_t folded; /* The lines between the last pane and this one.  */
  bool unfolds;   /* They are to join the two after all.  */
  struct place start, end;

  bool is_compared; /* If so, the rest is set.  */
  struct comparison comparison;
  line_index old_lines; /* In the whole pane; the comparison keeps fewer.  */
  struct margins room;  /* The common lines at its ends.  */
};

struct panes
{
  const struct kernels *kernels;
  struct keying keying;
  struct crew *crew;
  const struct window *window;

  /* The common lines that a pane needs on either side of its changes.  */
  int64_t margin;

  struct pane *at;
  size_t count;
};

static inline struct text
text_of_side (const struct panes *panes, enum side side, struct place start,
              struct place end)
{
  return (struct text){ panes->window->texts[side].bytes + start.at[side],
                        end.at[side] - start.at[side] };
}

/* These return the place COUNT lines after or before PLACE.  */
struct place place_after (const struct panes *panes, struct place place,
                          int64_t count);
struct place place_before (const struct panes *panes, struct place place,
                           int64_t count);

/* Return pane INDEX as a window.  */
struct window window_of (const struct panes *panes, size_t index);

/* Record that PANE is compared, and drop all lines from its comparison but
   the changes with their CONTEXT.  */
void crop_pane (struct pane *pane, line_index context);

/* Give more lines to the panes whose changes came too near a fold.  Return
   false if none did.  */
bool widen_panes (struct panes *panes);

/* Join each pane that UNFOLDS to the one before; return true if any does.  */
bool unfold_panes (struct panes *panes);

void free_panes (struct panes *panes);

#endif
