/* The match stage.  In: what a pair of files holds.  Out: a result, which is
   all that later stages learn of the pair.  */

#ifndef MYDIFF_MATCH_MATCH_H
#define MYDIFF_MATCH_MATCH_H

#include "engine.h"
#include "input/input.h"

struct match_settings;

/* Under --ignore-order, the new side of a comparison is a permutation of the
   new file.  Otherwise this is all null.  */
struct reordering
{
  char *text;
  line_index *origins; /* For each line, its index in the file.  */
};

struct result
{
  struct pair *pair; /* With the verdict.  */
  struct contents contents;

  /* Set if the contents are text, and the verdict is not trouble.  */
  bool has_comparison;
  struct comparison comparison;
  struct reordering reordering;
};

/* Return the number that LINE of SIDE in RESULT has in its file.  line_number
   differs under --ignore-order, where it gives what a patch needs.  */
static inline int64_t
number_in_file (const struct result *result, enum side side, line_index line)
{
  const line_index *origins = result->reordering.origins;
  return line_number (&result->comparison, side,
                      side == NEW && origins ? origins[line] : line);
}

/* Release the comparison of RESULT, but not its pair.  */
void free_result (struct result *result);

/* Give RESULT its comparison, on up to JOBS threads, and return what that
   finds.  A failure puts the INPUTS of its contents in doubt if they have
   changed.  */
enum finding compare_lines (const struct match_settings *settings,
                            struct inputs *inputs, int jobs,
                            struct result *result, struct messages *messages);

/* Return true if SETTINGS let texts with different bytes be the same.  */
bool ignores_anything (const struct match_settings *settings);

#endif
