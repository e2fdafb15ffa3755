#include <config.h>

#include "search/budget.h"

enum
{
  /* The base budget takes some tenths of a second, and is enough to solve any
     two files of 200,000 lines exactly.  The budget per line keeps the time
     linear for larger files.  */
  BASE_BUDGET = 96 << 20,
  BUDGET_PER_LINE = 32,

  /* Enough for the sparse search, or for a narrow band.  */
  HASTY_BASE_BUDGET = 1 << 20,
  HASTY_BUDGET_PER_LINE = 24,

  /* A cut at an unreliable or unsafe anchor can make the script several
     percent longer.  To avoid such cuts, the budget is raised by this factor,
     which takes some seconds.  That is enough to solve a box with
     MAX_EXACT_LINES on each side exactly.  */
  RAISED_BUDGET_FACTOR = 32,
  MAX_EXACT_LINES = 1500 * 1000,

  /* Larger sides that are unlike are cut into windows of about 400,000 lines,
     counting both sides.  This budget is enough to solve each window
     exactly.  */
  WINDOW_BUDGET_PER_LINE = 400,

  /* A box this small is cheap by any method, and always solved exactly.  */
  SMALL_BOX_LINES = 4096,

  /* With a match test, a piece of SMALL_BOX_LINES could take a thousand tests
     for each line.  So such pieces are cut down to this size.  */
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
