/* Sliding and placing changes, and the unified format.  */

#include <config.h>

#include "compare.h"
#include "support.h"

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
  const struct engine_options options
      = { .kernels = ranked_kernels (0), .place_by_look = true };
  const char *old = examples[_i].old;
  const char *new = examples[_i].new;
  char *hunks = unified ((struct text){ old, strlen (old) },
                         (struct text){ new, strlen (new) }, &options, 0);
  ck_assert_str_eq (hunks, examples[_i].hunks);
  free (hunks);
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

void
add_edits_tests (TCase *tests)
{
  tcase_add_loop_test (tests, examples_give_their_hunks, 0,
                       sizeof examples / sizeof *examples);
  tcase_add_loop_test (
      tests, any_byte_that_needs_an_escape_is_found_anywhere_in_a_name, 1,
      256);
}
