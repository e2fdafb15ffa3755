/* The whole pipeline, on texts.  */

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

/* Return the hunks from OLD to NEW as a string, which the caller frees.  */
static char *
unified (struct text old, struct text new,
         const struct engine_options *options, int64_t context)
{
  struct comparison comparison;
  ck_assert_int_eq (
      compare_texts ((struct text[]){ old, new }, options, &comparison),
      ENGINE_OK);
  struct sink sink = memory_sink (0);
  put_unified_hunks (&sink, &comparison, context);
  put_char (&sink, '\0');
  free_comparison (&comparison);
  return sink.start;
}

START_TEST (changes_rebuild_the_new_text_with_the_fewest_edits)
{
  struct sample sample = random_sample (_i, _i % 20 == 0 ? 3000 : 40);
  const struct text texts[SIDES]
      = { text_of (sample.box.old), text_of (sample.box.new) };
  const struct engine_options options = options_with (_i % 4);
  struct comparison comparison;
  ck_assert_int_eq (compare_texts (texts, &options, &comparison), ENGINE_OK);
  for (size_t i = 0; i < comparison.change_count; i++)
    {
      const struct range *lines = comparison.changes[i].lines;
      memset (sample.box.old.changed + comparison.lines_before
                  + lines[OLD].start,
              true, range_length (lines[OLD]));
      memset (sample.box.new.changed + comparison.lines_before
                  + lines[NEW].start,
              true, range_length (lines[NEW]));
    }
  ck_assert_int_eq (checked_edits (sample.box), least_edits (sample.box));
  free_comparison (&comparison);
  free ((void *) texts[OLD].bytes);
  free ((void *) texts[NEW].bytes);
  free_sample (&sample);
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

static const struct
{
  const char *old, *new, *hunks;
} examples[] = {
  { "", "", "" },
  { "", "a\n", "@@ -0,0 +1 @@\n+a\n" },
  { "a", "a\n", "@@ -1 +1 @@\n-a\n\\ No newline at end of file\n+a\n" },
  { "x\na", "y\nab\n",
    "@@ -1,2 +1,2 @@\n-x\n-a\n\\ No newline at end of file\n+y\n+ab\n" },

  /* Two blocks merge, and a deletion slides to face an insertion.  */
  { "a\nb\n", "x\na\na\nb\n", "@@ -0,0 +1,2 @@\n+x\n+a\n" },
  { "a\na\na\n", "a\nx\na\n", "@@ -2 +2 @@\n-a\n+x\n" },

  /* Of equally short scripts, the one that deletes first.  */
  { "a\nb\n", "b\na\n", "@@ -1 +0,0 @@\n-a\n@@ -2,0 +2 @@\n+a\n" },
  { "a\nb\nc\nd\n", "c\nd\na\nb\n",
    "@@ -1,2 +0,0 @@\n-a\n-b\n@@ -4,0 +3,2 @@\n+a\n+b\n" },

  /* A comment stays whole, and so does a function.  */
  { "x;\n\n/*\n * b\n */\n", "x;\n\n/*\n * a\n */\n\n/*\n * b\n */\n",
    "@@ -2,0 +3,4 @@\n+/*\n+ * a\n+ */\n+\n" },
  { "x\n\n@test\ndef b():\n  2\n",
    "x\n\n@test\ndef a():\n  1\n\n@test\ndef b():\n  2\n",
    "@@ -2,0 +3,4 @@\n+@test\n+def a():\n+  1\n+\n" },
};

START_TEST (examples_give_their_hunks)
{
  const struct engine_options options = options_with (0);
  const char *old = examples[_i].old;
  const char *new = examples[_i].new;
  char *hunks = unified ((struct text){ old, strlen (old) },
                         (struct text){ new, strlen (new) }, &options, 0);
  ck_assert_str_eq (hunks, examples[_i].hunks);
  free (hunks);
}
END_TEST

START_TEST (lines_are_all_found_however_they_are_spread)
{
  enum
  {
    SIZE = 8 << 20,
    SPACING = SIZE / 64
  };

  /* Newlines lie evenly, or where no sample looks, or all in one part.  */
  const size_t period = _i % 3 == 0 ? 64 : _i % 3 == 1 ? SPACING : SIZE;
  char *bytes = malloc (SIZE);
  for (size_t i = 0; i < SIZE; i++)
    bytes[i] = i % period < period / 8 * 7 ? 'x' : '\n';
  struct lines lines;
  ck_assert_int_eq (
      split_lines (ranked_kernels (0), (struct text){ bytes, SIZE }, &lines),
      ENGINE_OK);
  ck_assert_int_eq (lines.count, SIZE / 8);
  for (line_index i = 0; i < lines.count; i++)
    if (lines.starts[i + 1] <= lines.starts[i]
        || bytes[lines.starts[i + 1] - 1] != '\n')
      ck_abort_msg ("line %d is wrong", i);
  free (lines.starts);
  free (bytes);
}
END_TEST

START_TEST (any_byte_that_needs_an_escape_is_found_anywhere_in_a_name)
{
  for (int at = 0; at < 20; at++)
    {
      char name[] = "a/name.of~20_bytes-!";
      name[at] = (char) _i;
      ck_assert_int_eq (needs_escapes (name),
                        _i < ' ' || _i > 0x7f || _i == '"' || _i == '\\');
    }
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
add_text_tests (TCase *tests)
{
  tcase_add_loop_test (tests,
                       changes_rebuild_the_new_text_with_the_fewest_edits, 0,
                       seeds (2000));
  tcase_add_loop_test (tests, stripping_common_ends_never_lengthens_the_script,
                       0, seeds (120));
  tcase_add_loop_test (tests, examples_give_their_hunks, 0,
                       sizeof examples / sizeof *examples);
  tcase_add_loop_test (tests, lines_are_all_found_however_they_are_spread, 0,
                       3);
  tcase_add_loop_test (
      tests, any_byte_that_needs_an_escape_is_found_anywhere_in_a_name, 1,
      256);
  tcase_add_test (tests, equal_texts_are_not_split);
}
