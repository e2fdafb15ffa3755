#include <config.h>

#include "search/search.h"

#include <assert.h>

#include "search/anchors.h"
#include "search/bitparallel.h"
#include "search/myers.h"
#include "search/probe-cuts.h"
#include "search/sparse.h"
#include "search/ties.h"
#include "support/allocate.h"

enum
{
  /* No anchor is reliable if more than this percentage of the shorter side
     stays unmatched.  */
  MAX_UNMATCHED_PERCENT = 20,

  /* Bisection may spend this much work even if another method is quicker.  It
     is enough for some thousand edits.  */
  BISECTION_WORK = 8 << 20,

  /* Pieces between anchors are small enough to stay in the cache, and large
     enough that the few cuts cost hardly an edit.  */
  ANCHORED_PIECE_LINES = 32768,
  HASTY_PIECE_LINES = 16384,

  /* A piece that is still too hard after this many rounds of cutting at
     anchors is cut by probing instead.  */
  MAX_ANCHORED_DEPTH = 2,

  /* Fewer anchors may be chance, and tell nothing of the distance.  */
  MIN_TELLING_ANCHORS = 8
};

/* A box with what is needed to solve it.  */
struct problem
{
  struct box box;
  struct id_counts id_counts;

  /* GIVEN, DEPTH and IS_HUGE mean the same as in struct budget_request.  */
  work_units given;

  int depth;
  bool is_huge;

  /* Once they have been sought: its anchors, and the distance that they
     suggest, or 0.  */
  bool has_anchors;
  struct points anchors;
  line_index likely_distance;
  enum likeness likeness;
};

static bool solve (const struct search *search, struct problem problem);

static struct budget
budget_of (const struct search *search, const struct problem *problem)
{
  return decide_budget (
      search,
      (struct budget_request){ problem->box, problem->given, problem->depth,
                               problem->is_huge, problem->likeness });
}

/* Give PROBLEM its anchors, unless it has them.  Return false if memory runs
   out.  */
static bool
seek_anchors (const struct search *search, struct problem *problem)
{
  const bool had_anchors = problem->has_anchors;
  problem->has_anchors = true;
  return had_anchors
         || find_anchors (search, problem->box, &problem->id_counts,
                          &problem->anchors);
}

/* Return true if so many lines of PROBLEM are likely to stay unmatched that a
   shortest path may well avoid its anchors.  */
static bool
has_unreliable_anchors (const struct problem *problem)
{
  const struct point size = far_corner (problem->box);
  return (problem->likely_distance - abs (size.old - size.new)) / 2
         > percent_of (min_index (size.old, size.new), MAX_UNMATCHED_PERCENT);
}

/* Return true if the cuts of PROBLEM are worth choosing with care.  That holds
   for a box that has not been cut before, unless SEARCH is hasty.  */
static bool
cuts_with_care (const struct search *search, const struct problem *problem)
{
  return problem->depth == 0 && !search->hasty;
}

/* Set the likely distance and the likeness of PROBLEM if its anchors tell
   them.  Return false if memory runs out.  */
static bool
consult_anchors (const struct search *search, struct problem *problem)
{
  if (!seek_anchors (search, problem))
    return false;
  if (problem->anchors.count
      < min_index (MIN_TELLING_ANCHORS, threshold (ESTIMATE_BAND)))
    return true;
  note_path (ESTIMATE_BAND);
  if (!estimate_distance (problem->box, problem->id_counts.id_count,
                          problem->anchors, &problem->likely_distance))
    return false;
  if (problem->likely_distance == 0)
    return true;
  if (has_unreliable_anchors (problem))
    problem->likeness = UNLIKE;
  else if (cuts_with_care (search, problem))
    {
      keep_surest_anchors (&problem->anchors, ANCHORED_PIECE_LINES, true);
      problem->likeness
          = problem->anchors.count > 0 ? ALIKE_WITH_CUTS : ALIKE_WITHOUT_CUTS;
    }
  return true;
}

/* Solve PROBLEM by the bit-parallel search, unless that costs more than its
   budget or than the SPARSE search.  */
static enum outcome
solve_in_band (const struct search *search, struct problem *problem,
               work_units sparse)
{
  const struct box box = problem->box;
  if (sparse < bit_parallel_cost (box, problem->id_counts.least_distance))
    return TOO_COSTLY;
  if (box_size (box) >= threshold (ESTIMATE_BAND)
      && !consult_anchors (search, problem))
    return OUT_OF_MEMORY;

  /* The estimate may be a little too high, and between unlike sides a bound
     can narrow the band.  */
  const line_index likely = problem->likely_distance;
  const work_units limit
      = min_int64 (sparse, budget_of (search, problem).whole);
  if (likely && problem->likeness != UNLIKE
      && bit_parallel_cost (box, likely) > limit + limit / 8)
    return TOO_COSTLY;
  return solve_bit_parallel (search, box, &problem->id_counts, likely, limit);
}

/* Solve PROBLEM by the cheapest exact method that fits its budget, if any:
   that of Myers, the band, or the sparse one.  Only the cost of the last is
   known, as the others depend on the distance that is being sought.  So each
   of those runs only for as long as it can still beat the rest.  */
static enum outcome
solve_exactly (const struct search *search, struct problem *problem)
{
  const struct box box = problem->box;
  const struct id_counts *id_counts = &problem->id_counts;
  const work_units budget = budget_of (search, problem).whole;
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
    outcome = solve_in_band (search, problem, sparse);
  if (outcome == TOO_COSTLY && sparse <= budget_of (search, problem).whole)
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
  work_units budget;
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
  assert (from.old <= to.old && from.new <= to.new);
  struct problem piece = {
    .box = box_between (whole->box, from, to),
    .id_counts.id_count = whole->id_counts.id_count,
    .depth = whole->depth + 1,
  };
  piece.given = pieces->budget / box_size (whole->box) * box_size (piece.box);
  return solve (&pieces->search, piece);
}

/* Return a size of piece that PROBLEM can afford to solve exactly, however
   unlike its sides are.  A square piece of S lines takes S / 2 rows of S / 2
   bits.  Half the budget is kept for the fixed cost of each row.  */
static line_index
affordable_piece (const struct search *search, const struct problem *problem)
{
  const line_index size = box_size (problem->box);
  const work_units lines = search->test ? 0
                                        : budget_of (search, problem).pieces
                                              / size * 2 * BLOCK_BITS;
  return max_index ((line_index) min_int64 (lines, size / 2),
                    small_box_lines (search, problem->depth) / 2);
}

/* Return how far apart the cuts at the anchors of PROBLEM should be.  */
static line_index
anchored_piece (const struct search *search, const struct problem *problem)
{
  if (search->hasty)
    return HASTY_PIECE_LINES;
  return problem->likeness == UNLIKE ? max_index (
             affordable_piece (search, problem), ANCHORED_PIECE_LINES)
                                     : ANCHORED_PIECE_LINES;
}

/* Solve the pieces into which the CUTS divide PROBLEM.  */
static bool
solve_between (const struct search *search, const struct problem *problem,
               struct points cuts)
{
  struct pieces pieces
      = { *search, problem, budget_of (search, problem).pieces, cuts };
  pieces.search.pool = NULL;

  /* The ids of PROBLEM are read again once its pieces are solved.  */
  pieces.search.owns_ids = false;
  return run_tasks (search->pool, cuts.count + 1, solve_piece, &pieces);
}

/* Cut PROBLEM by probing, and solve the pieces.  */
static bool
solve_by_probing (const struct search *search, const struct problem *problem)
{
  struct points cuts;
  const bool ok = cut_by_probing (search, problem->box,
                                  affordable_piece (search, problem), &cuts)
                  && solve_between (search, problem, cuts);
  release (cuts.at);
  return ok;
}

/* PROBLEM has a script that passes its anchors, but its sides are unlike.  A
   path that ignores the anchors may then match more boilerplate, so find one,
   and keep it if it is shorter.  */
static bool
try_without_anchors (const struct search *search,
                     const struct problem *problem)
{
  const struct box box = problem->box;
  bool *const flags = allocate_zeroed (box_size (box), sizeof *flags);
  if (!flags)
    return false;
  struct problem rival = *problem;
  rival.box.old.changed = flags;
  rival.box.new.changed = flags + box.old.count;
  const bool ok = solve_by_probing (search, &rival);
  if (ok && count_marks (rival.box.old) < count_marks (box.old))
    {
      memcpy (box.old.changed, rival.box.old.changed, box.old.count);
      memcpy (box.new.changed, rival.box.new.changed, box.new.count);
    }
  release (flags);
  return ok;
}

/* Cut PROBLEM at its anchors, or else by probing, and solve the pieces.  */
static bool
solve_in_pieces (const struct search *search, struct problem *problem)
{
  if (search->test || problem->depth >= MAX_ANCHORED_DEPTH)
    return solve_by_probing (search, problem);
  if (!seek_anchors (search, problem))
    return false;
  if (problem->likeness != ALIKE_WITH_CUTS)
    keep_surest_anchors (&problem->anchors, anchored_piece (search, problem),
                         false);
  if (problem->anchors.count == 0)
    return solve_by_probing (search, problem);
  return solve_between (search, problem, problem->anchors)
         && (problem->likeness != UNLIKE || !cuts_with_care (search, problem)
             || try_without_anchors (search, problem));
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

/* Solve PROBLEM exactly, or in pieces if that would overrun its budget.  */
static bool
solve_reduced (const struct search *search, struct problem problem)
{
  if (solve_trivially (search, &problem))
    return true;
  const enum outcome outcome = solve_exactly (search, &problem);
  const bool ok = outcome == TOO_COSTLY ? solve_in_pieces (search, &problem)
                                        : outcome == SOLVED;
  release (problem.anchors.at);
  return ok;
}

/* Solve PROBLEM without the lines that only one side has.  */
static bool
solve_shared (const struct search *search, struct problem problem)
{
  struct reduction reduction;
  bool ok
      = reduce (search, problem.box, problem.id_counts.id_count, &reduction);
  assert (!ok
          || reduction.id_counts.least_distance <= box_size (reduction.box));
  struct problem reduced = problem;
  reduced.is_huge = is_huge_box (problem.box);
  reduced.box = reduction.box;
  reduced.id_counts = reduction.id_counts;
  ok = ok && solve_reduced (search, reduced);
  if (ok && problem.depth == 0 && search->texts)
    ok = prefer_best_script (search, reduction.box, problem.box);
  if (ok)
    expand (search, &reduction, problem.box);
  free_reduction (&reduction);
  return ok;
}

/* Mark a script for PROBLEM: trim it, reduce it, and search what is left.
   Lines that only a test compares cannot be counted, and so are not
   reduced.  */
static bool
solve (const struct search *search, struct problem problem)
{
  if (search->test)
    return solve_reduced (search, problem);
  return solve_trivially (search, &problem) || solve_shared (search, problem);
}

/* Return true if SPAN has no marks, and no id from ID_COUNT on.  */
static bool
is_ready (struct span span, line_id id_count)
{
  for (line_index line = 0; line < span.count; line++)
    if (span.changed[line] || span.ids[line] >= id_count)
      return false;
  return true;
}

/* Return true if the marks of BOX leave equally many lines on both sides.  */
static bool
is_balanced (struct box box)
{
  return box.old.count - count_marks (box.old)
         == box.new.count - count_marks (box.new);
}

bool
solve_box (const struct search *search, struct box box, line_id id_count,
           work_units budget)
{
  assert (!wants_costly_checks () || search->test || id_count == UINT32_MAX
          || (is_ready (box.old, id_count) && is_ready (box.new, id_count)));
  const bool ok
      = solve (search, (struct problem){ .box = box,
                                         .id_counts.id_count = id_count,
                                         .given = budget });
  assert (!ok || !wants_costly_checks () || is_balanced (box));
  return ok;
}
