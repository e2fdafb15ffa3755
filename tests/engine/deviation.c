/* Unlike sides, whose search is narrowed by a bound.  */

#include <config.h>

#include "search/deviation.h"

#include "search/matches.h"
#include "search/search.h"
#include "support.h"

/* Return LENGTH lines, and the same shuffled with a few more.  So many in a
   hundred are COMMON ones, of a few KINDS.  */
static struct sample
shuffled_lines (uint64_t seed, line_index length, uint32_t common,
                uint32_t kinds)
{
  const line_index longer = length + (line_index) random_below (&seed, 20);
  line_id *old = calloc (length, sizeof *old),
          *new = calloc (longer, sizeof *new);
  for (line_index i = 0; i < longer; i++)
    {
      const line_id id = random_below (&seed, 100) < common
                             ? random_below (&seed, kinds)
                             : kinds + random_below (&seed, length);
      const uint32_t place = random_below (&seed, i + 1);
      new[i] = new[place];
      new[place] = id;
      if (i < length)
        old[i] = id;
    }
  return (struct sample){ { old, new },
                          { { old, calloc (length, sizeof (bool)), length },
                            { new, calloc (longer, sizeof (bool)), longer } },
                          kinds + length };
}

enum
{
  SMALL = 100
};

/* Fill LENGTHS with the common lines of BOX before each point, or if BACKWARD
   after it.  */
static void
fill_table (struct box box, bool backward, line_index lengths[SMALL][SMALL])
{
  memset (lengths, 0, sizeof (line_index[SMALL][SMALL]));
  for (line_index i = 1; i <= box.old.count; i++)
    for (line_index j = 1; j <= box.new.count; j++)
      lengths[i][j]
          = box.old.ids[backward ? box.old.count - i : i - 1]
                    == box.new.ids[backward ? box.new.count - j : j - 1]
                ? lengths[i - 1][j - 1] + 1
                : max_index (lengths[i - 1][j], lengths[i][j - 1]);
}

START_TEST (no_short_path_deviates_beyond_the_limit)
{
  static line_index before[SMALL][SMALL], after[SMALL][SMALL];
  struct sample sample
      = shuffled_lines (_i, 1 + _i % 79, 10 + _i % 7 * 15, 1 + _i % 3);
  const struct box box = sample.box;
  fill_table (box, false, before);
  fill_table (box, true, after);
  const line_index length
      = max_index (before[box.old.count][box.new.count] - _i % 4, 0);
  line_index deviation, farthest = 0;
  ck_assert (limit_deviation (box, sample.id_count, box.old.count - length,
                              &deviation));
  for (line_index i = 0; i <= box.old.count; i++)
    for (line_index j = 0; j <= box.new.count; j++)
      if (before[i][j] + after[box.old.count - i][box.new.count - j] >= length)
        farthest = max_index (
            farthest,
            max_index (i - j, j - i - (box.new.count - box.old.count)));
  ck_assert_int_le (farthest, deviation);
  free_sample (&sample);
}
END_TEST

/* Return the least edits for SAMPLE, from whole rows of bits.  */
static line_index
least_edits_by_rows (const struct sample *sample)
{
  const struct box box = sample->box;
  const struct kernels *kernels = ranked_kernels (0);
  struct matches matches;
  ck_assert (index_matches (&matches, kernels, box.new.ids, box.new.count,
                            sample->id_count));
  const size_t size = matches.blocks * sizeof (struct block);
  struct block *row = memset (aligned_alloc (sizeof *row, size), 0xff, size);
  struct row_window window = { { 0, matches.blocks }, row, 0 };
  for (line_index i = 0; i < box.old.count; i++)
    advance_by_id (&matches, box.old.ids[i], &window);
  const line_index common
      = box.new.count - kernels->count_ones (row, box.new.count);
  free (row);
  free_matches (&matches);
  return box_size (box) - 2 * common;
}

START_TEST (large_unlike_sides_get_a_shortest_script)
{
  static const uint32_t common[] = { 100, 30, 40, 60 },
                        kinds[] = { 10, 1, 3, 4 };
  struct sample sample = shuffled_lines (_i, 110000, common[_i], kinds[_i]);
  const struct search search = { .kernels = ranked_kernels (0) };
  ck_assert (solve_box (&search, sample.box, sample.id_count,
                        default_budget (&search, sample.box)));
  ck_assert_int_eq (checked_edits (sample.box), least_edits_by_rows (&sample));
  free_sample (&sample);
}
END_TEST

void
add_deviation_tests (TCase *tests)
{
  tcase_add_loop_test (tests, no_short_path_deviates_beyond_the_limit, 0,
                       seeds (1000));
  tcase_add_loop_test (tests, large_unlike_sides_get_a_shortest_script, 0,
                       seeds (4));
}
