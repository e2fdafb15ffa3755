/* The public interface.  */

#include <config.h>

#include <stdio.h>

#include "mydiff.h"
#include "support.h"
#include "support/pool.h"

static bool
equal_ids (const void *a, const void *b, void *context)
{
  (void) context;
  return *(const line_id *) a == *(const line_id *) b;
}

static uint64_t
poor_hash (const void *item, void *context)
{
  (void) context;
  return *(const line_id *) item % 3;
}

/* Fail unless the COUNT EDITS lead from FROM to TO; mark them in BOX.  */
static void
follow_edits (const struct mydiff_edit *edits, size_t count, struct point from,
              struct point to, struct box box)
{
  for (const struct mydiff_edit *edit = edits; edit < edits + count; edit++)
    {
      ck_assert (edit->count > 0 && edit->old_start == (size_t) from.old
                 && edit->new_start == (size_t) from.new);
      if (edit->kind != MYDIFF_EQUAL)
        memset (edit->kind == MYDIFF_DELETE ? box.old.changed + from.old
                                            : box.new.changed + from.new,
                true, edit->count);
      from.old += edit->kind == MYDIFF_INSERT ? 0 : (line_index) edit->count;
      from.new += edit->kind == MYDIFF_DELETE ? 0 : (line_index) edit->count;
    }
  ck_assert (from.old == to.old && from.new == to.new);
}

/* Return the distance in RESULT, having checked its edits and hunks.  */
static line_index
checked_distance (struct mydiff_result *result, struct box box)
{
  size_t count;
  const struct mydiff_edit *edits = mydiff_edits (result, &count);
  mark_all (box, false);
  follow_edits (edits, count, (struct point){ 0, 0 }, far_corner (box), box);
  const line_index distance = checked_edits (box);
  ck_assert_uint_eq (mydiff_distance (result), distance);

  mark_all (box, false);
  for (const struct mydiff_hunk *hunk = mydiff_hunks (result, &count);
       count-- > 0; hunk++)
    {
      const struct point from
          = { (line_index) hunk->old_start, (line_index) hunk->new_start };
      follow_edits (hunk->edits, hunk->edit_count, from,
                    (struct point){ from.old + (line_index) hunk->old_count,
                                    from.new + (line_index) hunk->new_count },
                    box);
    }
  ck_assert_int_eq (checked_edits (box), distance);
  mydiff_free (result);
  return distance;
}

START_TEST (every_kind_of_input_gives_the_shortest_script)
{
  struct sample sample = random_sample (_i, _i % 20 == 0 ? 1500 : 30);
  const struct box box = sample.box;
  const line_index least = least_edits (box);
  struct mydiff_options options = MYDIFF_OPTIONS_INIT;
  options.mode = _i % 3;
  options.context = _i % 5;
  struct mydiff_result *result;

  ck_assert_int_eq (mydiff_compare_ids (box.old.ids, box.old.count,
                                        box.new.ids, box.new.count, &options,
                                        &result),
                    MYDIFF_OK);
  ck_assert_int_eq (checked_distance (result, box), least);

  const struct mydiff_item_type type
      = { sizeof (line_id), equal_ids, _i % 7 ? NULL : poor_hash, NULL };
  ck_assert_int_eq (mydiff_compare_items (box.old.ids, box.old.count,
                                          box.new.ids, box.new.count, &type,
                                          &options, &result),
                    MYDIFF_OK);
  ck_assert_int_eq (checked_distance (result, box), least);

  const struct text old = text_of (box.old);
  const struct text new = text_of (box.new);
  ck_assert_int_eq (mydiff_compare_text (old.bytes, old.size, new.bytes,
                                         new.size, &options, &result),
                    MYDIFF_OK);
  ck_assert_int_eq (checked_distance (result, box), least);
  free ((void *) old.bytes);
  free ((void *) new.bytes);
  free_sample (&sample);
}
END_TEST

START_TEST (items_without_a_hash_can_be_approximated)
{
  struct sample sample = random_sample (_i, 12000);
  const struct box box = sample.box;
  const struct mydiff_item_type type
      = { sizeof (line_id), equal_ids, NULL, NULL };
  struct mydiff_options options = MYDIFF_OPTIONS_INIT;
  options.mode = MYDIFF_FAST;
  struct mydiff_result *result;
  ck_assert_int_eq (mydiff_compare_items (box.old.ids, box.old.count,
                                          box.new.ids, box.new.count, &type,
                                          &options, &result),
                    MYDIFF_OK);
  checked_distance (result, box);
  free_sample (&sample);
}
END_TEST

static bool
prints_a_patch (void *context, size_t index)
{
  (void) context, (void) index;
  struct mydiff_result *result;
  char *text = NULL;
  size_t size;
  const bool ok
      = mydiff_compare_text ("a\nb\n", 4, "a\nc", 3, NULL, &result)
            == MYDIFF_OK
        && mydiff_unified (result, "old", "new\nline", &text, &size)
               == MYDIFF_OK
        && size == strlen (text)
        && strcmp (text, "--- old\n+++ \"new\\nline\"\n@@ -1,2 +1,2 @@\n "
                         "a\n-b\n+c\n\\ No newline at end of file\n")
               == 0;
  free (text);
  mydiff_free (result);
  return ok;
}

START_TEST (unified_text_is_right_on_many_threads_at_once)
{
  struct thread_pool pool;
  init_pool (&pool, 4);
  ck_assert (run_tasks (&pool, 2000, prints_a_patch, NULL));
  stop_pool (&pool);
}
END_TEST

START_TEST (errors_are_return_values)
{
  struct mydiff_result *result;
  const uint32_t id = 0;
  char *text;
  ck_assert_int_eq (mydiff_compare_text (NULL, 1, "", 0, NULL, &result),
                    MYDIFF_INVALID);
  ck_assert_ptr_null (result);
  ck_assert_int_eq (mydiff_compare_text ("", 0, "", 0, NULL, NULL),
                    MYDIFF_INVALID);
  ck_assert_int_eq (mydiff_compare_items (&id, 1, &id, 1, NULL, NULL, &result),
                    MYDIFF_INVALID);
  ck_assert_int_eq (
      mydiff_compare_ids (&id, MAX_LINES + 1, &id, 1, NULL, &result),
      MYDIFF_TOO_LARGE);
  ck_assert_int_eq (mydiff_compare_ids (NULL, 0, &id, 1, NULL, &result),
                    MYDIFF_OK);
  ck_assert_int_eq (mydiff_unified (result, "a", "b", &text, NULL),
                    MYDIFF_INVALID);
  mydiff_free (result);
  ck_assert_str_eq (mydiff_strerror (MYDIFF_NO_MEMORY), "memory exhausted");
}
END_TEST

START_TEST (options_of_a_later_release_work_unless_they_ask_for_more)
{
  struct
  {
    struct mydiff_options known;
    size_t unknown;
  } later = { MYDIFF_OPTIONS_INIT, 0 };
  later.known.size = sizeof later;
  struct mydiff_result *result;
  ck_assert_int_eq (
      mydiff_compare_text ("a", 1, "b", 1, &later.known, &result), MYDIFF_OK);
  mydiff_free (result);
  later.unknown = 1;
  ck_assert_int_eq (
      mydiff_compare_text ("a", 1, "b", 1, &later.known, &result),
      MYDIFF_INVALID);
  later.known.size = 0;
  ck_assert_int_eq (
      mydiff_compare_text ("a", 1, "b", 1, &later.known, &result),
      MYDIFF_INVALID);
}
END_TEST

START_TEST (options_of_an_earlier_release_are_not_read_beyond_their_end)
{
  const size_t size = offsetof (struct mydiff_options, algorithm);
  struct mydiff_options options = MYDIFF_OPTIONS_INIT;
  options.size = size;
  options.ignore = MYDIFF_IGNORE_CASE;
  struct mydiff_result *result;
  ck_assert_int_eq (mydiff_compare_text ("a", 1, "A", 1, &options, &result),
                    MYDIFF_OK);
  ck_assert_uint_eq (mydiff_distance (result), 2);
  mydiff_free (result);
}
END_TEST

/* The key is what follows the first colon, with a newline for each comma.  */
static size_t
after_colon (const char *line, size_t size, char *key, size_t room,
             void *context)
{
  (void) context;
  const char *colon = memchr (line, ':', size);
  const char *start = colon ? colon + 1 : line;
  const size_t length = line + size - start;
  for (size_t i = 0; i < length && length <= room; i++)
    key[i] = (char) (start[i] == ',' ? '\n' : start[i]);
  return length;
}

static const struct
{
  const char *old, *new, *hunks;
  unsigned int ignore;
  enum mydiff_algorithm algorithm;
  mydiff_key_function *key;
} choices[] = {
  { "Aa\nb\n", "aA\nc\n", "@@ -1,2 +1,2 @@\n Aa\n-b\n+c\n",
    MYDIFF_IGNORE_CASE },
  { "a \r\nb", "a\nb\n", "", MYDIFF_IGNORE_TRAILING_SPACE },
  { "a \tb \nc d\n", "a b\ncd\n", "@@ -1,2 +1,2 @@\n a \tb \n-c d\n+cd\n",
    MYDIFF_IGNORE_SPACE_CHANGE },
  { " c d\n", "CD\n", "", MYDIFF_IGNORE_ALL_SPACE | MYDIFF_IGNORE_CASE },
  { "1:a,b\n2:c\n3:", "4:a,b\n5:d\n6:",
    "@@ -1,3 +1,3 @@\n 1:a,b\n-2:c\n+5:d\n 3:\n\\ No newline at end of file\n",
    .key = after_colon },
  { "1:a\n", "2:A\n", "", MYDIFF_IGNORE_CASE, .key = after_colon },
  { "u\nx\nx\n", "x\nx\nu\n", "@@ -1,3 +1,3 @@\n-u\n x\n x\n+u\n" },
  { "u\nx\nx\n", "x\nx\nu\n", "@@ -1,3 +1,3 @@\n+x\n+x\n u\n-x\n-x\n",
    .algorithm = MYDIFF_PATIENCE },
  { "u\nx\nx\n", "x\nx\nu\n", "@@ -1,3 +1,3 @@\n+x\n+x\n u\n-x\n-x\n",
    .algorithm = MYDIFF_HISTOGRAM },
};

START_TEST (options_choose_the_algorithm_and_what_is_ignored)
{
  struct mydiff_options options = MYDIFF_OPTIONS_INIT;
  options.ignore = choices[_i].ignore;
  options.algorithm = choices[_i].algorithm;
  options.key = choices[_i].key;
  struct mydiff_result *result;
  ck_assert_int_eq (
      mydiff_compare_text (choices[_i].old, strlen (choices[_i].old),
                           choices[_i].new, strlen (choices[_i].new), &options,
                           &result),
      MYDIFF_OK);
  char *text;
  ck_assert_int_eq (mydiff_unified (result, "a", "b", &text, NULL), MYDIFF_OK);
  ck_assert_str_eq (*text ? strchr (text, '@') : text, choices[_i].hunks);
  free (text);
  mydiff_free (result);

  const uint32_t id = 1;
  ck_assert_int_eq (mydiff_compare_ids (&id, 1, &id, 1, &options, &result),
                    options.ignore || options.key ? MYDIFF_INVALID
                                                  : MYDIFF_OK);
  mydiff_free (result);
}
END_TEST

START_TEST (a_long_key_gets_the_room_that_it_asks_for)
{
  static char lines[SIDES][5000];
  memset (lines, 'x', sizeof lines);
  lines[OLD][0] = ':';
  lines[NEW][0] = 'y';
  lines[NEW][1] = ':';
  struct mydiff_options options = MYDIFF_OPTIONS_INIT;
  options.key = after_colon;
  for (size_t size = 4998; size < 5000; size++)
    {
      struct mydiff_result *result;
      ck_assert_int_eq (mydiff_compare_text (lines[OLD], size, lines[NEW],
                                             5000, &options, &result),
                        MYDIFF_OK);
      ck_assert_uint_eq (mydiff_distance (result), size == 4999 ? 0 : 2);
      mydiff_free (result);
    }
}
END_TEST

START_TEST (indexes_count_the_lines_that_are_skipped)
{
  enum
  {
    LINES = 100000,
    LINE_BYTES = 8
  };
  static char texts[SIDES][LINES * LINE_BYTES + 1];
  for (int line = 0; line < LINES; line++)
    for (enum side side = OLD; side < SIDES; side++)
      sprintf (texts[side] + (size_t) line * LINE_BYTES, "%c%06d\n",
               side == NEW && line % 30000 == 20000 ? '+' : ' ', line);
  struct mydiff_result *result;
  ck_assert_int_eq (mydiff_compare_text (texts[OLD], sizeof *texts - 2,
                                         texts[NEW], sizeof *texts - 2, NULL,
                                         &result),
                    MYDIFF_OK);
  size_t count;
  const struct mydiff_edit *edits = mydiff_edits (result, &count);
  ck_assert_uint_eq (count, 10);
  ck_assert_uint_eq (edits[4].old_start, 50000);
  ck_assert_uint_eq (edits[9].new_start, 80001);
  ck_assert_uint_eq (edits[9].count, 19999);
  const struct mydiff_hunk *hunks = mydiff_hunks (result, &count);
  ck_assert_uint_eq (count, 3);
  ck_assert_uint_eq (hunks[2].new_start, 79997);
  ck_assert_uint_eq (hunks[2].edits[3].old_start, 80001);
  mydiff_free (result);
}
END_TEST

void
add_library_tests (TCase *tests)
{
  tcase_add_test (tests,
                  options_of_an_earlier_release_are_not_read_beyond_their_end);
  tcase_add_loop_test (tests, options_choose_the_algorithm_and_what_is_ignored,
                       0, sizeof choices / sizeof *choices);
  tcase_add_test (tests, a_long_key_gets_the_room_that_it_asks_for);
  tcase_add_test (tests, indexes_count_the_lines_that_are_skipped);
  tcase_add_loop_test (tests, every_kind_of_input_gives_the_shortest_script, 0,
                       seeds (600));
  tcase_add_loop_test (tests, items_without_a_hash_can_be_approximated, 0, 8);
  tcase_add_test (tests, unified_text_is_right_on_many_threads_at_once);
  tcase_add_test (tests, errors_are_return_values);
  tcase_add_test (tests,
                  options_of_a_later_release_work_unless_they_ask_for_more);
}
