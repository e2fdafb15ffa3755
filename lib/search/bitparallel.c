/* The slack starts as large as expected, or else small, and grows until the
   best path within it needs no more, which proves that path shortest.  */

#include <config.h>

#include "search/bitparallel.h"

#include "search/drift.h"
#include "search/meeting.h"

enum
{
  /* A band narrower than a block is no cheaper.  */
  MIN_SLACK = BLOCK_BITS / 2,

  /* A failed meeting predicts the slack needed; trust it only this far.  */
  MAX_SLACK_GROWTH = 16,

  /* The sides are unlike if more than one row in so many is unmatched.  */
  UNLIKE_SHARE = 4
};

/* Return BOX with its shorter side as OLD.  */
static struct box
shorter_first (struct box box)
{
  return box.old.count <= box.new.count ? box
                                        : (struct box){ box.new, box.old };
}

static line_index
slack_for (struct box box, line_index distance)
{
  return max_index (MIN_SLACK,
                    (distance - (box.new.count - box.old.count)) / 2);
}

work_units
bit_parallel_cost (struct box box, line_index distance)
{
  box = shorter_first (box);
  return cost_of_drift (box, slack_for (box, distance));
}

static struct box
box_of (const struct meeting *meeting)
{
  return (struct box){ meeting->rows, meeting->columns };
}

/* Run MEETING with SLACK, and return SOLVED if that finds a shortest path.
   Otherwise set *NEXT to the slack to try instead.  */
static enum outcome
try_slack (struct meeting *meeting, line_index slack, bool is_guess,
           int64_t *next)
{
  const enum outcome outcome
      = run_meeting (meeting, (struct bounds){ slack, slack }, is_guess);
  const int64_t needed = outcome == SOLVED
                             ? meeting->unmatched
                             : max_int64 (meeting->unmatched * 5 / 4,
                                          (int64_t) slack * 3 / 2 + 1);
  *next = min_int64 (needed, (int64_t) MAX_SLACK_GROWTH * slack);
  return outcome == SOLVED && needed > slack ? TOO_COSTLY : outcome;
}

/* Where the sides are unlike, the best path within a small DRIFT is nearly the
   best of all.  Find that, and then any better one, if those cannot drift
   more than MOST.  */
static enum outcome
meet_within_bound (struct meeting *meeting, line_index drift, line_index most)
{
  const struct bounds any_slack = { meeting->rows.count, drift };
  if (run_meeting (meeting, any_slack, false) != SOLVED)
    return OUT_OF_MEMORY;
  struct bounds bound = { .slack = (line_index) meeting->unmatched };
  if (!limit_drift (box_of (meeting), meeting->id_count, bound.slack,
                    &bound.drift))
    return OUT_OF_MEMORY;
  if (bound.drift <= drift)
    return SOLVED;
  return bound.drift > most ? TOO_COSTLY : run_meeting (meeting, bound, false);
}

/* Run MEETING with a growing slack, from SLACK up to MOST, until it finds a
   shortest path.  */
static enum outcome
meet_by_widening (struct meeting *meeting, int64_t slack, line_index most)
{
  for (;;)
    {
      const line_index tried = (line_index) min_int64 (slack, most);
      const enum outcome outcome = try_slack (meeting, tried, false, &slack);
      if (outcome != TOO_COSTLY || tried == most)
        return outcome;
    }
}

/* Likewise for sides that are unlike, and need a slack of about LIKELY.  That
   is too vague to try: a sweep that falls short costs nearly as much as one
   that cannot.  But a NARROW band may give a bound.  */
static enum outcome
meet_unlike (struct meeting *meeting, line_index narrow, line_index likely,
             line_index most)
{
  const struct box box = box_of (meeting);
  if (takes_path (BOUND_BAND,
                  cost_of_drift (box, likely) / cost_of_drift (box, narrow)))
    return meet_within_bound (meeting, narrow, most);
  return meet_by_widening (meeting, most, most);
}

/* Let MEETING find a shortest path, which needs a slack of at LEAST so much,
   and at MOST.  It is LIKELY to need so much, unless that is 0.  Then a narrow
   band is tried, and its pace tells.  */
static enum outcome
meet (struct meeting *meeting, line_index least, int64_t likely,
      line_index most)
{
  const line_index rows = meeting->rows.count;
  const line_index narrow = min_index (least + least / 2 + MIN_SLACK, most);
  int64_t next = likely + likely / 8 + 2 * (int64_t) MIN_SLACK;
  if (likely == 0)
    {
      const enum outcome outcome
          = try_slack (meeting, narrow, narrow < most, &next);
      if (outcome != TOO_COSTLY || narrow == most)
        return outcome;
      likely = meeting->unmatched * 5 / 4;
    }
  return likely > rows / UNLIKE_SHARE ? meet_unlike (
             meeting, narrow, (line_index) min_int64 (likely, rows), most)
                                      : meet_by_widening (meeting, next, most);
}

static enum outcome
solve_halves (const struct search *search, struct box box, line_id id_count,
              struct point middle)
{
  const struct id_counts id_counts = { .id_count = id_count };
  const enum outcome outcome = solve_bit_parallel (
      search, box_before (box, middle), &id_counts, 0, UNLIMITED_WORK);
  if (outcome != SOLVED)
    return outcome;
  return solve_bit_parallel (search, box_after (box, middle), &id_counts, 0,
                             UNLIMITED_WORK);
}

enum outcome
solve_bit_parallel (const struct search *search, struct box box,
                    const struct id_counts *id_counts,
                    line_index likely_distance, work_units limit)
{
  box = shorter_first (box);
  if (box_is_flat (box))
    {
      mark_all (box, true);
      return SOLVED;
    }
  const line_index least
      = min_index (slack_for (box, id_counts->least_distance), box.old.count);
  const line_index most = affordable_drift (box, limit);
  if (most < least)
    return TOO_COSTLY;

  struct meeting meeting;
  enum outcome outcome = OUT_OF_MEMORY;
  if (init_meeting (&meeting, search, box, id_counts->id_count))
    outcome
        = meet (&meeting, least,
                likely_distance ? slack_for (box, likely_distance) : 0, most);
  if (outcome == SOLVED && meeting.is_traceable && !trace_meeting (&meeting))
    outcome = OUT_OF_MEMORY;
  free_meeting (&meeting);
  if (outcome != SOLVED || meeting.is_traceable)
    return outcome;
  return solve_halves (search, box, id_counts->id_count, meeting.middle);
}
