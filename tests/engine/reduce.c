/* Dropping the lines that only one side has.  */

#include <config.h>

#include "search/reduce.h"
#include "support.h"

START_TEST (just_the_unshared_lines_are_dropped)
{
  struct sample sample = spelt_sample ("axbba", "bya");
  const struct search search = { .owns_ids = _i };
  struct reduction reduction;
  ck_assert (reduce (&search, sample.box, sample.id_count, &reduction));
  ck_assert_int_eq (reduction.box.old.count, 4);
  ck_assert_int_eq (reduction.box.new.count, 2);
  ck_assert (sample.box.old.changed[1] && sample.box.new.changed[1]);
  ck_assert_int_eq (reduction.id_counts.id_count, 2);
  ck_assert_int_eq (reduction.id_counts.matches, 4);
  ck_assert_int_eq (reduction.id_counts.least_distance, 2);
  free_reduction (&reduction);
  free_sample (&sample);
}
END_TEST

START_TEST (reducing_keeps_the_least_edits)
{
  struct sample sample = random_sample (_i, 200);
  const line_index least = least_edits (sample.box);
  const struct search search = { .owns_ids = _i % 2 };
  struct reduction reduction;
  ck_assert (reduce (&search, sample.box, sample.id_count, &reduction));
  const line_index dropped = box_size (sample.box) - box_size (reduction.box);
  ck_assert_int_eq (
      count_marks (sample.box.old) + count_marks (sample.box.new), dropped);
  ck_assert_int_eq (least_edits (reduction.box) + dropped, least);
  ck_assert_int_le (reduction.id_counts.least_distance + dropped, least);

  mark_all (reduction.box, true);
  expand (&search, &reduction, sample.box);
  ck_assert_int_eq (count_marks (sample.box.old), sample.box.old.count);
  ck_assert_int_eq (count_marks (sample.box.new), sample.box.new.count);
  free_reduction (&reduction);
  free_sample (&sample);
}
END_TEST

void
add_reduce_tests (TCase *tests)
{
  tcase_add_loop_test (tests, just_the_unshared_lines_are_dropped, 0, 2);
  tcase_add_loop_test (tests, reducing_keeps_the_least_edits, 0, seeds (400));
}
