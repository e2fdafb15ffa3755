/* The slack of a band is how many rows a path in it may leave unmatched.  It
   starts as large as expected, or else small, and grows until the best path
   within it needs no more, which proves that path shortest.  */

#include <config.h>

#include "search/bitparallel.h"

#include "search/band.h"
#include "search/deviation.h"

enum
{
  /* A band narrower than a block is no cheaper.  */
  MIN_SLACK = BLOCK_BITS / 2,

  /* A failed search predicts the slack that is needed, but the slack grows by
     at most this factor at a time.  */
  MAX_SLACK_GROWTH = 16,

  /* The sides are unlike if more than this percentage of the rows is
     unmatched.  */
  UNLIKE_PERCENT = 25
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
  return cost_of_deviation (box, slack_for (box, distance));
}

static struct box
box_of (const struct band_search *band)
{
  return (struct box){ band->rows, band->columns };
}

/* Run BAND with SLACK, and return SOLVED if that finds a shortest path.
   Otherwise set *NEXT to the slack to try instead.  */
static enum outcome
try_slack (struct band_search *band, line_index slack, bool is_guess,
           int64_t *next)
{
  const enum outcome outcome
      = run_band_search (band, (struct bounds){ slack, slack }, is_guess);
  const int64_t needed
      = outcome == SOLVED
            ? band->unmatched
            : max_int64 (band->unmatched * 5 / 4, (int64_t) slack * 3 / 2 + 1);
  *next = min_int64 (needed, (int64_t) MAX_SLACK_GROWTH * slack);
  return outcome == SOLVED && needed > slack ? TOO_COSTLY : outcome;
}

/* Between unlike sides, the best path within a small DEVIATION is nearly the
   best of all.  Find that path first.  Its length limits how far a better path
   can deviate, so search that far next, unless it is further than MOST.  */
static enum outcome
search_within_bound (struct band_search *band, line_index deviation,
                     line_index most)
{
  const struct bounds any_slack = { band->rows.count, deviation };
  if (run_band_search (band, any_slack, false) != SOLVED)
    return OUT_OF_MEMORY;
  struct bounds bound = { .slack = (line_index) band->unmatched };
  if (!limit_deviation (box_of (band), band->id_count, bound.slack,
                        &bound.deviation))
    return OUT_OF_MEMORY;
  if (bound.deviation <= deviation)
    return SOLVED;
  return bound.deviation > most ? TOO_COSTLY
                                : run_band_search (band, bound, false);
}

/* Run BAND with a growing slack, from SLACK up to MOST, until it finds a
   shortest path.  */
static enum outcome
search_by_widening (struct band_search *band, int64_t slack, line_index most)
{
  for (;;)
    {
      const line_index tried = (line_index) min_int64 (slack, most);
      const enum outcome outcome = try_slack (band, tried, false, &slack);
      if (outcome != TOO_COSTLY || tried == most)
        return outcome;
    }
}

/* Let BAND find a shortest path between unlike sides, with a slack of at most
   MOST.  The estimate LIKELY is too vague to try, because a sweep with too
   little slack costs nearly as much as a sweep with MOST.  If a NARROW band is
   much cheaper, it is searched first to get a bound.  */
static enum outcome
search_unlike_sides (struct band_search *band, line_index narrow,
                     line_index likely, line_index most)
{
  const struct box box = box_of (band);
  if (takes_path (BOUND_BAND, cost_of_deviation (box, likely)
                                  / cost_of_deviation (box, narrow)))
    return search_within_bound (band, narrow, most);
  return search_by_widening (band, most, most);
}

/* Let BAND find a shortest path, whose slack is between LEAST and MOST.
   LIKELY is an estimate of that slack, or 0 if there is none.  Without an
   estimate, a narrow band is tried first to get one.  */
static enum outcome
search_band (struct band_search *band, line_index least, int64_t likely,
             line_index most)
{
  const line_index rows = band->rows.count;
  const line_index narrow = min_index (least + least / 2 + MIN_SLACK, most);
  int64_t next = likely + likely / 8 + 2 * (int64_t) MIN_SLACK;
  if (likely == 0)
    {
      const enum outcome outcome
          = try_slack (band, narrow, narrow < most, &next);
      if (outcome != TOO_COSTLY || narrow == most)
        return outcome;
      likely = band->unmatched * 5 / 4;
    }
  return likely > percent_of (rows, UNLIKE_PERCENT)
             ? search_unlike_sides (
                 band, narrow, (line_index) min_int64 (likely, rows), most)
             : search_by_widening (band, next, most);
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
  const line_index most = affordable_deviation (box, limit);
  if (most < least)
    return TOO_COSTLY;

  struct band_search band;
  enum outcome outcome = OUT_OF_MEMORY;
  if (init_band_search (&band, search, box, id_counts->id_count))
    outcome = search_band (
        &band, least, likely_distance ? slack_for (box, likely_distance) : 0,
        most);
  if (outcome == SOLVED && band.is_traceable && !trace_band_search (&band))
    outcome = OUT_OF_MEMORY;
  free_band_search (&band);
  if (outcome != SOLVED || band.is_traceable)
    return outcome;
  return solve_halves (search, box, id_counts->id_count, band.middle);
}
