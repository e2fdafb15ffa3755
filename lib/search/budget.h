/* How much work a shortest script is worth.  Every budget is decided here.  */

#ifndef MYDIFF_SEARCH_BUDGET_H
#define MYDIFF_SEARCH_BUDGET_H

#include "search/box.h"

/* What the anchors of a box say about it.  */
enum likeness
{
  LIKENESS_UNKNOWN, /* It has too few anchors, or they were not sought.  */
  ALIKE_WITH_CUTS,  /* It can be cut at anchors that are safe.  */
  ALIKE_WITHOUT_CUTS,
  UNLIKE /* So much stays unmatched that a shortest path may avoid them.  */
};

struct budget
{
  work_units whole;  /* For solving the box exactly.  */
  work_units pieces; /* For all its pieces together, if that fails.  */
};

/* What decides the budget of a box.  */
struct budget_request
{
  struct box box;

  /* The caller's budget, or this box's share of the budget of a larger
     box.  */
  work_units given;

  int depth;    /* How many times the box was cut from a larger one.  */
  bool is_huge; /* See is_huge_box.  */
  enum likeness likeness;
};

/* Return the budget that SEARCH is given for BOX, unless it must be exact.  */
work_units default_budget (const struct search *search, struct box box);

/* Return true if BOX is too large for a promise that its script is shortest,
   however unlike its sides are.  */
bool is_huge_box (struct box box);

/* Return the size up to which SEARCH solves a box that was cut DEPTH times
   exactly, whatever it was given.  */
line_index small_box_lines (const struct search *search, int depth);

/* Return the budget of SEARCH for REQUEST.  */
struct budget decide_budget (const struct search *search,
                             struct budget_request request);

#endif
