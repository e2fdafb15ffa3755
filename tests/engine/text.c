/* Trimming the common ends, and finding lines.  */

#include <config.h>

#include "kernels/lines.h"
#include "kernels/scan.h"
#include "support.h"
#include "text/window.h"

/* Return lines of one digit or none, which the caller frees.  */
static char *
short_lines (uint64_t *seed, size_t size)
{
  char *bytes = malloc (size + 1);
  for (size_t i = 0; i < size; i++)
    bytes[i] = "\n01\x8a"[random_below (seed, 4)];
  return bytes;
}

START_TEST (moving_by_many_lines_is_moving_by_one_again_and_again)
{
  uint64_t seed = _i;
  const size_t size = random_below (&seed, 3000);
  char *bytes = short_lines (&seed, size);
  const struct text text = { bytes, size };
  size_t ahead = 0, back = size;
  for (int64_t count = 0; count < 400; count++)
    {
      ck_assert_uint_eq (leading_lines (ranked_kernels (0), text, count).size,
                         ahead);
      ck_assert_uint_eq (lines_back (bytes, size, count), back);
      ahead += first_line (skip_bytes (text, ahead)).size;
      for (back -= back > 0; back > 0 && bytes[back - 1] != '\n';)
        back--;
    }
  free (bytes);
}
END_TEST

START_TEST (a_window_holds_the_difference_and_its_margins)
{
  enum
  {
    SIZE = 300000,
    MARGIN = 5
  };
  uint64_t seed = _i;
  char *old = short_lines (&seed, SIZE),
       *new = memcpy (malloc (SIZE), old, SIZE);
  const size_t at = 100000 + random_below (&seed, 100000);
  old[at] = 'x';
  new[at] = 'y';
  const struct kernels *kernels = ranked_kernels (0);
  const struct window window = find_window (
      kernels, (struct text[]){ { old, SIZE }, { new, SIZE } }, MARGIN);
  const struct text text = window.texts[OLD];
  ck_assert_int_eq (window.head.lines, MARGIN);
  ck_assert_int_eq (window.tail.lines, MARGIN);
  ck_assert (window.is_cut_short);
  ck_assert_uint_eq (kernels->count_newlines (text), 2 * MARGIN + 1);
  ck_assert_ptr_eq (text.bytes + window.head.size,
                    old + start_of_line (old, at));
  ck_assert_int_eq (window.lines_before,
                    kernels->count_newlines (text_between (old, text.bytes)));
  free (old);
  free (new);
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

void
add_text_tests (TCase *tests)
{
  tcase_add_loop_test (tests,
                       moving_by_many_lines_is_moving_by_one_again_and_again,
                       0, seeds (100));
  tcase_add_loop_test (tests, a_window_holds_the_difference_and_its_margins, 0,
                       seeds (40));
  tcase_add_loop_test (tests, lines_are_all_found_however_they_are_spread, 0,
                       3);
}
