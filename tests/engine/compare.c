/* The whole road, on texts.  */

#include <config.h>

#include "compare.h"
#include "support.h"

static struct engine_options
options_with (int64_t context)
{
  return (struct engine_options){ .kernels = ranked_kernels (0),
                                  .place_by_look = true,
                                  .jobs = 2,
                                  .context = context };
}

/* Return a sample with an id for each line of TEXTS, by plain comparisons.  */
static struct sample
sample_of (const struct text texts[SIDES])
{
  struct sample sample = empty_sample (
      (line_index) max_size (texts[OLD].size, texts[NEW].size), 0);
  struct text *seen
      = calloc (texts[OLD].size + texts[NEW].size + 1, sizeof *seen);
  for (enum side side = OLD; side < SIDES; side++)
    for (struct text rest = texts[side]; rest.size > 0;)
      {
        const struct text line = seen[sample.id_count] = first_line (rest);
        line_id id = 0;
        while (!texts_equal (seen[id], line))
          id++;
        sample.id_count += id == sample.id_count;
        sample.ids[side]
                  [(side == OLD ? &sample.box.old : &sample.box.new)->count++]
            = id;
        rest = skip_bytes (rest, line.size);
      }
  free (seen);
  return sample;
}

START_TEST (changes_rebuild_the_new_text_with_the_fewest_edits)
{
  struct drawing drawing
      = draw_texts (_i, (struct drawing_style){ _i % 20 == 0 ? 1000 : 40 });
  struct sample sample = sample_of (drawing.texts);
  const struct engine_options options = options_with (_i % 4);
  struct comparison comparison;
  ck_assert_int_eq (compare_texts (drawing.texts, &options, &comparison),
                    ENGINE_OK);
  for (size_t i = 0; i < comparison.change_count; i++)
    for (enum side side = OLD; side < SIDES; side++)
      {
        const struct range lines = comparison.changes[i].lines[side];
        memset (span_on (sample.box, side).changed
                    + line_number (&comparison, side, lines.start) - 1,
                true, range_length (lines));
      }
  ck_assert_int_eq (checked_edits (sample.box), least_edits (sample.box));
  free_comparison (&comparison);
  free_sample (&sample);
  free_drawing (&drawing);
}
END_TEST

/* Return MIDDLE between two long runs of lines with a PERIOD.  */
static struct text
padded (struct span middle, line_id period)
{
  enum
  {
    PADDING = 30000
  };
  line_id *ids = calloc (2 * PADDING + middle.count, sizeof *ids);
  for (line_index i = 0; i < PADDING; i++)
    ids[i] = ids[PADDING + middle.count + i] = i % period;
  memcpy (ids + PADDING, middle.ids, middle.count * sizeof *ids);
  const struct text text
      = text_of ((struct span){ ids, NULL, 2 * PADDING + middle.count });
  free (ids);
  return text;
}

START_TEST (stripping_common_ends_never_lengthens_the_script)
{
  struct sample sample = random_sample (_i, 12);
  const struct text texts[SIDES] = { padded (sample.box.old, 1 + _i % 4),
                                     padded (sample.box.new, 1 + _i % 4) };
  const struct engine_options options = options_with (3);
  struct comparison comparison;
  ck_assert_int_eq (compare_texts (texts, &options, &comparison), ENGINE_OK);
  ck_assert_int_eq (count_changed (&comparison, OLD)
                        + count_changed (&comparison, NEW),
                    least_edits (sample.box));
  free_comparison (&comparison);
  free ((void *) texts[OLD].bytes);
  free ((void *) texts[NEW].bytes);
  free_sample (&sample);
}
END_TEST

START_TEST (equal_texts_are_not_split)
{
  const struct engine_options options = options_with (3);
  struct comparison comparison;
  ck_assert_int_eq (
      compare_texts ((struct text[]){ { "a\nb", 3 }, { "a\nb", 3 } }, &options,
                     &comparison),
      ENGINE_OK);
  ck_assert_int_eq (comparison.lines[OLD].count, 0);
  ck_assert_uint_eq (comparison.change_count, 0);
  free_comparison (&comparison);
}
END_TEST

void
add_compare_tests (TCase *tests)
{
  tcase_add_loop_test (tests,
                       changes_rebuild_the_new_text_with_the_fewest_edits, 0,
                       seeds (2000));
  tcase_add_loop_test (tests, stripping_common_ends_never_lengthens_the_script,
                       0, seeds (120));
  tcase_add_test (tests, equal_texts_are_not_split);
}
