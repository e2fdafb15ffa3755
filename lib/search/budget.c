#include <config.h>

#include "search/budget.h"

enum
{
  /* The base, some tenths of a second, makes any two files of 200,000
     lines exact.  The rest keeps the time linear beyond that.  */
  BASE_BUDGET = 96 << 20,
  BUDGET_PER_LINE = 32,

  /* Enough for the sparse search, or for a narrow band.  */
  HASTY_BASE_BUDGET = 1 << 20,
  HASTY_BUDGET_PER_LINE = 24,

  /* A cut at an anchor that is unreliable or unsafe can cost some percent of
     the script.  So many times the budget, some seconds, go into doing without
     such cuts.  That makes a box with so many lines a side exact.  */
  RAISED_BUDGET_FACTOR = 32,
  MAX_EXACT_LINES = 1500 * 1000,

  /* Larger sides that are unlike are cut into windows of about 400,000 lines in
     all, and this solves each window exactly.  */
  WINDOW_BUDGET_PER_LINE = 400,

  /* A box this small is cheap by any method, and always solved exactly.  */
  SMALL_BOX_LINES = 4096,

  /* With a test, unlike pieces of that size would take a thousand tests a
     line.  So they are cut again.  */
  SMALL_TESTED_PIECE_LINES = 256
};

work_units
default_budget (const struct search *search, struct box box)
{
  const work_units lines = box_size (box);
  return search->hasty ? HASTY_BASE_BUDGET + HASTY_BUDGET_PER_LINE * lines
                       : BASE_BUDGET + BUDGET_PER_LINE * lines;
}

bool
is_huge_box (struct box box)
{
  return max_index (box.old.count, box.new.count) > MAX_EXACT_LINES;
}

line_index
small_box_lines (const struct search *search, int depth)
{
  return search->test && depth > 0 ? SMALL_TESTED_PIECE_LINES
                                   : SMALL_BOX_LINES;
}

struct budget
decide_budget (const struct search *search, struct budget_request request)
{
  const work_units given = request.given, lines = box_size (request.box);
  if (lines <= small_box_lines (search, request.depth))
    return (struct budget){ UNLIMITED_WORK, UNLIMITED_WORK };
  if (request.likeness == LIKENESS_UNKNOWN || request.depth > 0
      || search->hasty || given >= UNLIMITED_WORK)
    return (struct budget){ given, given };
  const work_units raised = given * RAISED_BUDGET_FACTOR;
  if (request.likeness == ALIKE_WITH_CUTS)
    return (struct budget){ given, raised };
  if (request.likeness == UNLIKE && request.is_huge)
    return (struct budget){ given, max_int64 (given, WINDOW_BUDGET_PER_LINE
                                                         * lines) };
  return (struct budget){ raised, raised };
}
