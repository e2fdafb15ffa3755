#include <config.h>

#include "search/search.h"

#include "search/anchors.h"
#include "search/bitparallel.h"
#include "search/myers.h"
#include "search/probe-cuts.h"
#include "search/sparse.h"
#include "support/allocate.h"

enum
{
  /* The base, some tenths of a second, makes any two files of 200,000
     lines exact.  The rest keeps the time linear beyond that.  */
  BASE_BUDGET = 96 << 20,
  BUDGET_PER_LINE = 32,

  /* Enough for the sparse search, or for a narrow band.  */
  HASTY_BASE_BUDGET = 1 << 20,
  HASTY_BUDGET_PER_LINE = 24,

  /* What bisection may cost although another method is quicker: enough for
     some thousand edits.  */
  BISECTION_WORK = 8 << 20,

  /* A box this small is cheap by any method, and always solved exactly.  */
  SMALL_BOX_LINES = 4096,

  /* Pieces between anchors are small enough to stay in the cache, and large
     enough that the few cuts cost hardly an edit.  */
  ANCHORED_PIECE_LINES = 32768,
  HASTY_PIECE_LINES = 16384,

  /* Anchors that keep leaving a piece too hard are not worth seeking.  */
  MAX_ANCHORED_DEPTH = 2
};

/* A box with what is needed to solve it.  */
struct problem
{
  struct box box;
  struct id_counts id_counts;
  work_units budget;
  int depth; /* How many times it was cut from a larger one.  */
  bool must_be_exact;
};

static bool solve (const struct search *search, struct problem problem);

work_units
default_budget (const struct search *search, struct box box)
{
  const work_units lines = box_size (box);
  return search->hasty ? HASTY_BASE_BUDGET + HASTY_BUDGET_PER_LINE * lines
                       : BASE_BUDGET + BUDGET_PER_LINE * lines;
}

/* Solve PROBLEM by the cheapest exact method, if one fits its budget.  The
   cost of the sparse search is known, but the others depend on the distance
   that is being sought.  So each is tried for as long as it can still beat
   the next.  */
static enum outcome
solve_exactly (const struct search *search, const struct problem *problem)
{
  const struct box box = problem->box;
  const struct id_counts *id_counts = &problem->id_counts;
  const work_units budget
      = box_size (box) <= SMALL_BOX_LINES ? UNLIMITED_WORK : problem->budget;
  if (search->test)
    return solve_by_myers (search, box, budget);

  const work_units sparse = sparse_cost (box, id_counts);
  const work_units other_cost
      = min_int64 (sparse, bit_parallel_cost (box, id_counts->least_distance));
  enum outcome outcome = TOO_COSTLY;
  const work_units myers_limit
      = search->bisects ? max_int64 (other_cost, BISECTION_WORK) : other_cost;
  if (myers_cost (id_counts->least_distance) <= myers_limit)
    outcome = solve_by_myers (search, box, min_int64 (myers_limit, budget));
  if (outcome == TOO_COSTLY)
    outcome = solve_bit_parallel (search, box, id_counts,
                                  min_int64 (sparse, budget));
  if (outcome == TOO_COSTLY && sparse <= budget)
    {
      note_path (SPARSE_SEARCH);
      outcome = solve_sparsely (box, id_counts);
    }
  return outcome;
}

struct pieces
{
  struct search search;
  const struct problem *whole;
  struct points cuts;
};

/* Each piece's budget is its share by size, so no piece depends on what
   the others spend, nor on the order in which they run.  */
static bool
solve_piece (void *context, size_t index)
{
  const struct pieces *pieces = context;
  const struct problem *whole = pieces->whole;
  const struct point from
      = index == 0 ? (struct point){ 0, 0 } : pieces->cuts.at[index - 1];
  const struct point to = index == (size_t) pieces->cuts.count
                              ? far_corner (whole->box)
                              : pieces->cuts.at[index];
  struct problem piece = {
    .box = box_between (whole->box, from, to),
    .id_counts.id_count = whole->id_counts.id_count,
    .depth = whole->depth + 1,
  };
  piece.budget = whole->budget / box_size (whole->box) * box_size (piece.box);
  return solve (&pieces->search, piece);
}

/* Return the size of pieces that PROBLEM can afford however unlike their
   sides are.  A square one of S lines takes S / 2 rows of S / 2 bits; half
   the budget is kept for the cost of the rows themselves.  */
static line_index
affordable_piece (const struct search *search, const struct problem *problem)
{
  const line_index size = box_size (problem->box);
  const work_units lines
      = search->test ? 0 : problem->budget / size * 2 * BLOCK_BITS;
  return max_index ((line_index) min_int64 (lines, size / 2),
                    SMALL_BOX_LINES / 2);
}

static bool
solve_in_pieces (const struct search *search, const struct problem *problem)
{
  struct pieces pieces = { .search = *search, .whole = problem };
  pieces.search.pool = NULL;
  bool ok = true;
  if (!search->test && problem->depth < MAX_ANCHORED_DEPTH)
    ok = cut_at_anchors (problem->box, &problem->id_counts,
                         search->hasty ? HASTY_PIECE_LINES
                                       : ANCHORED_PIECE_LINES,
                         &pieces.cuts);
  if (ok && pieces.cuts.count == 0)
    {
      free (pieces.cuts.at);
      ok = cut_by_probing (search, problem->box,
                           affordable_piece (search, problem), &pieces.cuts);
    }
  ok = ok
       && run_tasks (search->pool, pieces.cuts.count + 1, solve_piece,
                     &pieces);
  free (pieces.cuts.at);
  return ok;
}

/* Trim PROBLEM, and return true if that leaves nothing to search.  */
static bool
solve_trivially (const struct search *search, struct problem *problem)
{
  problem->box = trim_common_ends (search, problem->box);
  const bool flat = box_is_flat (problem->box);
  if (flat)
    mark_all (problem->box, true);
  return flat;
}

/* Clear the marks of SPAN, and return how many there were.  */
static line_index
take_marks (struct span span)
{
  const line_index count = count_marks (span);
  memset (span.changed, false, span.count);
  return count;
}

/* Replace the approximate script of PROBLEM by a shortest one.  Knowing a
   bound saves far more than the approximation cost.  */
static bool
make_exact (const struct search *search, struct problem problem)
{
  const line_index bound
      = take_marks (problem.box.old) + take_marks (problem.box.new);
  problem.budget = bit_parallel_cost (problem.box, bound);
  return solve_exactly (search, &problem) == SOLVED;
}

static bool
solve_reduced (const struct search *search, struct problem problem)
{
  if (solve_trivially (search, &problem))
    return true;
  const enum outcome outcome = solve_exactly (search, &problem);
  if (outcome != TOO_COSTLY)
    return outcome == SOLVED;
  return solve_in_pieces (search, &problem)
         && (!problem.must_be_exact || make_exact (search, problem));
}

/* Solve PROBLEM without the lines that only one side has.  */
static bool
solve_shared (const struct search *search, struct problem problem)
{
  struct reduction reduction;
  bool ok = reduce (problem.box, problem.id_counts.id_count, &reduction);
  struct problem reduced = problem;
  reduced.box = reduction.box;
  reduced.id_counts = reduction.id_counts;
  ok = ok && solve_reduced (search, reduced);
  if (ok)
    expand (&reduction, problem.box);
  free_reduction (&reduction);
  return ok;
}

static bool
solve (const struct search *search, struct problem problem)
{
  if (search->test)
    return solve_reduced (search, problem);
  if (solve_trivially (search, &problem))
    return true;
  const enum outcome outcome
      = box_size (problem.box) >= threshold (SOLVE_BY_ORDER)
                && !search->bisects
            ? solve_by_order (problem.box)
            : TOO_COSTLY;
  return outcome == TOO_COSTLY ? solve_shared (search, problem)
                               : outcome == SOLVED;
}

bool
solve_box (const struct search *search, struct box box, line_id id_count,
           work_units budget)
{
  struct problem problem
      = { .box = box, .id_counts.id_count = id_count, .budget = budget };
  problem.must_be_exact = budget == UNLIMITED_WORK && !search->test;
  if (problem.must_be_exact)
    problem.budget = default_budget (search, box);
  return solve (search, problem);
}
