/* Random inputs and plain oracles for the engine's tests.  A looped test's
   index is its seed, and Check prints it with any failure.  */

#ifndef SUPPORT_H
#define SUPPORT_H

#include <check.h>
#include <stdlib.h>

#include "search/box.h"
#include "tests/helpers/untidy.h"

void add_kernel_tests (TCase *tests);
void add_pool_tests (TCase *tests);
void add_intern_tests (TCase *tests);
void add_search_tests (TCase *tests);
void add_deviation_tests (TCase *tests);
void add_text_tests (TCase *tests);
void add_reduce_tests (TCase *tests);
void add_edits_tests (TCase *tests);
void add_compare_tests (TCase *tests);
void add_run_tests (TCase *tests);
void add_library_tests (TCase *tests);

/* Return how many of COUNT seeds to try: fewer if SPARING is set.  */
int seeds (int count);

/* Two sequences of ids below ID_COUNT, with flags for a script.  */
struct sample
{
  line_id *ids[SIDES];
  struct box box;
  line_id id_count;
};

/* Return empty sides with ROOM for so many ids.  */
struct sample empty_sample (line_index room, line_id id_count);

/* Return sides of up to LENGTH ids, related in a way that SEED chooses.  */
struct sample random_sample (uint64_t seed, line_index length);

/* Return sides with an id for each letter.  */
struct sample spelt_sample (const char *old, const char *new);

void free_sample (struct sample *sample);

/* Return the least number of edits for BOX, by the textbook table.  */
line_index least_edits (struct box box);

/* Fail unless the marks in BOX turn its old side into its new one.  Return
   their number.  */
line_index checked_edits (struct box box);

/* Return a text with a line for each id of SPAN.  The caller frees it.  */
struct text text_of (struct span span);

#endif
