/* The search methods, on ids.  */

#include <config.h>

#include "search/search.h"

#include "search/anchors.h"
#include "search/band.h"
#include "search/bitparallel.h"
#include "search/histogram.h"
#include "search/myers.h"
#include "search/patience.h"
#include "search/sparse.h"
#include "support.h"
#include "support/chain.h"

static struct search
search_with (struct thread_pool *pool)
{
  return (struct search){ .kernels = ranked_kernels (0), .pool = pool };
}

/* Return the edits marked in BOX, and clear them for the next method.  */
static line_index
take_edits (struct box box)
{
  const line_index edits = checked_edits (box);
  mark_all (box, false);
  return edits;
}

static void
check_exact_methods (const struct sample *sample, line_index least)
{
  struct thread_pool pool;
  init_pool (&pool, 2);
  const struct search search = search_with (&pool);
  ck_assert (
      solve_box (&search, sample->box, sample->id_count, UNLIMITED_WORK));
  ck_assert_int_eq (take_edits (sample->box), least);

  struct reduction reduction;
  ck_assert (reduce (&(struct search){ 0 }, sample->box, sample->id_count,
                     &reduction));
  const struct box box = reduction.box;
  least -= box_size (sample->box) - box_size (box);
  ck_assert_int_le (reduction.id_counts.least_distance, least);
  ck_assert_int_eq (solve_by_myers (&search, box, UNLIMITED_WORK), SOLVED);
  ck_assert_int_eq (take_edits (box), least);
  ck_assert_int_eq (solve_bit_parallel (&search, box, &reduction.id_counts, 0,
                                        UNLIMITED_WORK),
                    SOLVED);
  ck_assert_int_eq (take_edits (box), least);

  /* A wrong estimate costs only time.  */
  const line_index estimate = least % 2 ? least / 3 : box_size (box);
  ck_assert_int_eq (solve_bit_parallel (&search, box, &reduction.id_counts,
                                        estimate, UNLIMITED_WORK),
                    SOLVED);
  ck_assert_int_eq (take_edits (box), least);
  if (reduction.id_counts.matches < 1000000)
    {
      ck_assert_int_eq (solve_sparsely (box, &reduction.id_counts), SOLVED);
      ck_assert_int_eq (take_edits (box), least);
    }
  free_reduction (&reduction);
  stop_pool (&pool);
}

START_TEST (the_example_of_myers_takes_five_edits)
{
  struct sample sample = spelt_sample ("ABCABBA", "CBABAC");
  ck_assert_int_eq (least_edits (sample.box), 5);
  check_exact_methods (&sample, 5);
  free_sample (&sample);
}
END_TEST

START_TEST (exact_methods_equal_the_textbook_table)
{
  struct sample sample = random_sample (_i, _i % 20 == 0  ? 5000
                                            : _i % 4 == 0 ? 700
                                                          : 25);
  check_exact_methods (&sample, least_edits (sample.box));
  free_sample (&sample);
}
END_TEST

START_TEST (sweeps_meet_on_a_shortest_path_just_if_the_slack_allows_one)
{
  struct sample sample = random_sample (_i, 12000);
  const struct span old = sample.box.old, new = sample.box.new;
  const struct box box
      = old.count <= new.count ? sample.box : (struct box){ new, old };
  const line_index least = least_edits (box);
  const line_index needed = (least - (box.new.count - box.old.count)) / 2;
  const struct search search = search_with (NULL);
  struct band_search band;
  ck_assert (init_band_search (&band, &search, box, sample.id_count));
  for (line_index slack = needed / 2; slack < needed; slack += needed / 4 + 1)
    ck_assert (run_band_search (&band, (struct bounds){ slack, slack }, false)
                   == TOO_COSTLY
               || band.unmatched > slack);

  const struct bounds enough = { needed, needed };
  ck_assert_int_eq (run_band_search (&band, enough, false), SOLVED);
  ck_assert_int_eq (band.unmatched, needed);
  ck_assert (trace_band_search (&band));
  ck_assert_int_eq (checked_edits (box), least);
  free_band_search (&band);
  free_sample (&sample);
}
END_TEST

/* Patience sorting at its plainest.  */
static line_index
longest_chain (struct points points)
{
  line_index *ends = malloc (points.count * sizeof *ends);
  line_index length = 0;
  for (line_index i = 0; i < points.count; i++)
    {
      line_index rank = length;
      while (rank > 0 && ends[rank - 1] >= points.at[i].old)
        rank--;
      ends[rank] = points.at[i].old;
      length += rank == length;
    }
  free (ends);
  return length;
}

START_TEST (the_chain_that_is_kept_is_longest)
{
  uint64_t seed = _i;
  const line_index count = 40000 + _i;
  const int slope = _i % 3 - 1;
  struct point *all = malloc (2 * count * sizeof *all);
  for (line_index i = 0; i < count; i++)
    {
      const line_index scatter = random_below (&seed, 1 << _i % 17);
      all[i] = all[count + i]
          = (struct point){ count + slope * i / 16 + scatter, i };
    }
  struct points chain = { all + count, count };
  ck_assert (keep_longest_chain (&chain));
  ck_assert_int_eq (chain.count,
                    longest_chain ((struct points){ all, count }));
  bool is_chain = true;
  for (line_index i = 0; i < chain.count; i++)
    is_chain &= chain.at[i].old == all[chain.at[i].new].old
                && (i == 0
                    || (chain.at[i - 1].old < chain.at[i].old
                        && chain.at[i - 1].new < chain.at[i].new));
  ck_assert (is_chain);
  free (all);
}
END_TEST

START_TEST (a_method_that_gives_up_marks_nothing)
{
  struct sample sample = random_sample (_i, 3000);
  const struct search search = search_with (NULL);
  const line_index least = least_edits (sample.box);
  const struct id_counts id_counts = { .id_count = sample.id_count };
  const work_units limit = (work_units) 1000 << _i % 8;
  const enum outcome outcome
      = _i % 3 ? solve_bit_parallel (&search, sample.box, &id_counts, 0, limit)
               : solve_by_myers (&search, sample.box, limit);
  if (outcome == SOLVED)
    ck_assert_int_eq (checked_edits (sample.box), least);
  else
    {
      ck_assert_int_eq (outcome, TOO_COSTLY);
      ck_assert (!memchr (sample.box.old.changed, true, sample.box.old.count));
      ck_assert (!memchr (sample.box.new.changed, true, sample.box.new.count));
    }
  free_sample (&sample);
}
END_TEST

START_TEST (heuristics_give_one_valid_script_on_any_threads_and_kernels)
{
  struct sample first = random_sample (_i, 40000);
  struct sample second = random_sample (_i, 40000);
  const work_units budget = (work_units) box_size (first.box) * (_i % 4 * 5);
  struct thread_pool pool;
  init_pool (&pool, 3);
  const struct search fast = search_with (&pool);
  const struct search slow = { .kernels = &plain_kernels };
  ck_assert (solve_box (&fast, first.box, first.id_count, budget));
  ck_assert (solve_box (&slow, second.box, second.id_count, budget));
  stop_pool (&pool);
  checked_edits (first.box);
  ck_assert (memcmp (first.box.old.changed, second.box.old.changed,
                     first.box.old.count)
             == 0);
  ck_assert (memcmp (first.box.new.changed, second.box.new.changed,
                     first.box.new.count)
             == 0);
  free_sample (&first);
  free_sample (&second);
}
END_TEST

START_TEST (anchors_bridge_a_gap_among_ten_distinct_lines)
{
  enum
  {
    LENGTH = 30000,
    GAP_START = 10000,
    GAP = 7000
  };
  static line_id ids[SIDES][LENGTH];
  static bool changed[SIDES][LENGTH];
  uint64_t seed = 1;
  for (line_index i = 0; i < LENGTH; i++)
    ids[OLD][i] = random_below (&seed, 10);
  for (line_index i = 0; i < LENGTH - GAP; i++)
    ids[NEW][i] = ids[OLD][i < GAP_START ? i : i + GAP];
  const struct box box = { { ids[OLD], changed[OLD], LENGTH },
                           { ids[NEW], changed[NEW], LENGTH - GAP } };
  const struct id_counts id_counts
      = { .matches = (int64_t) LENGTH * (LENGTH - GAP) / 10 };

  struct points cuts;
  line_index distance;
  ck_assert (find_anchors (&(struct search){ 0 }, box, &id_counts, &cuts));
  ck_assert (estimate_distance (box, 10, cuts, &distance));
  ck_assert_int_eq (distance, GAP);
  keep_surest_anchors (&cuts, 4000, true);
  ck_assert_int_gt (cuts.count, 5);
  for (line_index i = 0; i < cuts.count; i++)
    ck_assert_int_eq (cuts.at[i].old - cuts.at[i].new,
                      cuts.at[i].new < GAP_START ? 0 : GAP);
  free (cuts.at);
}
END_TEST

START_TEST (a_short_stretch_at_the_end_of_a_detour_is_not_a_safe_cut)
{
  struct point anchors[]
      = { { 10, 10 }, { 5000, 3000 }, { 5050, 3050 }, { 5100, 5100 } };
  const bool only_safe = _i;
  struct points chain = { anchors, 4 };
  keep_surest_anchors (&chain, 1000, only_safe);
  ck_assert_int_eq (chain.count, !only_safe);
}
END_TEST

START_TEST (patience_and_histogram_give_valid_scripts)
{
  struct sample sample = random_sample (_i, _i % 10 == 0 ? 3000 : 40);
  const struct search search = search_with (NULL);
  ck_assert (solve_by_patience (&search, sample.box, sample.id_count));
  take_edits (sample.box);
  ck_assert (solve_by_histogram (&search, sample.box, sample.id_count));
  take_edits (sample.box);
  free_sample (&sample);
}
END_TEST

START_TEST (patience_and_histogram_keep_a_rare_line_over_common_ones)
{
  struct sample sample = spelt_sample ("Uaaa", "aaaU");
  const struct search search = search_with (NULL);
  ck_assert ((_i ? solve_by_histogram
                 : solve_by_patience) (&search, sample.box, sample.id_count));
  ck_assert (!sample.box.old.changed[0]);
  ck_assert_int_eq (checked_edits (sample.box), 6);
  free_sample (&sample);
}
END_TEST

void
add_search_tests (TCase *tests)
{
  tcase_add_test (tests, the_example_of_myers_takes_five_edits);
  tcase_add_loop_test (tests, exact_methods_equal_the_textbook_table, 0,
                       seeds (2000));
  tcase_add_loop_test (
      tests, sweeps_meet_on_a_shortest_path_just_if_the_slack_allows_one, 0,
      seeds (24));
  tcase_add_loop_test (tests, the_chain_that_is_kept_is_longest, 0, 51);
  tcase_add_loop_test (tests, a_method_that_gives_up_marks_nothing, 0,
                       seeds (100));
  tcase_add_loop_test (
      tests, heuristics_give_one_valid_script_on_any_threads_and_kernels, 0,
      seeds (40));
  tcase_add_test (tests, anchors_bridge_a_gap_among_ten_distinct_lines);
  tcase_add_loop_test (
      tests, a_short_stretch_at_the_end_of_a_detour_is_not_a_safe_cut, 0, 2);
  tcase_add_loop_test (tests, patience_and_histogram_give_valid_scripts, 0,
                       seeds (500));
  tcase_add_loop_test (
      tests, patience_and_histogram_keep_a_rare_line_over_common_ones, 0, 2);
}
