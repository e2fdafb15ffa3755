/* The engine as the command sees it: two sequences in, changes out.  It does
   no input or output, never exits, and has no mutable globals.

   This header and the four that it includes are all that the command may use,
   besides the utilities in support/ and kernels/.  Other programs use the
   smaller, lasting interface in mydiff.h.  */

#ifndef MYDIFF_ENGINE_H
#define MYDIFF_ENGINE_H

#include "edits/changes.h"
#include "edits/moves.h"
#include "edits/unified.h"
#include "support/pool.h"
#include "text/keys.h"

enum algorithm
{
  SHORTEST,
  PATIENCE,
  HISTOGRAM
};

/* How much work a shortest script is worth.  */
enum effort
{
  BUDGETED,
  EXHAUSTIVE,
  HASTY
};

/* Set the flags CHANGED, which are all false, to an edit script for KEYS, by
   an idea of equal keys that is looser than equal bytes.  Return false if
   memory runs out.  */
typedef bool mark_function (const void *context,
                            const struct lines keys[SIDES],
                            bool *const changed[SIDES],
                            struct thread_pool *pool);

struct engine_options
{
  const struct kernels *kernels;
  enum algorithm algorithm;
  enum effort effort;

  /* If this is false, a block that can slide goes to its lowest position.  */
  bool place_by_look;

  /* If this is true, no block slides more than HORIZON lines into the common
     prefix or suffix of the texts.  It cannot be combined with
     PLACE_BY_LOOK.  */
  bool has_horizon;
  int64_t horizon;

  int jobs;
  int64_t context; /* Common lines to keep; MAX_LINES or more keeps all.  */
  struct keying keying;

  /* Unless null, this replaces ALGORITHM.  It gets the context of KEYING.  */
  mark_function *mark;
};

/* Compare TEXTS line by line.  The result points into them.  Release it
   with free_comparison, whatever the status.  */
enum engine_status compare_texts (const struct text texts[SIDES],
                                  const struct engine_options *options,
                                  struct comparison *comparison);

/* Set the flags CHANGED, which are all false, to a script for LINES by the
   algorithm of OPTIONS.  POOL may be null.  Return false if memory runs out.  */
bool compare_split_lines (const struct lines lines[SIDES],
                          bool *const changed[SIDES],
                          const struct engine_options *options,
                          struct thread_pool *pool);

/* Fill IDS so that an old and a new one of LINES have the same id just when
   they are equal.  No id exceeds the length of the shorter side.  Return false
   if memory runs out.  */
bool identify_lines (const struct lines lines[SIDES],
                     line_id *const ids[SIDES],
                     const struct engine_options *options,
                     struct thread_pool *pool);

/* Mark a script in BOX, whose ids are below ID_COUNT, as compare_texts does
   for lines.  POOL may be null.  Return false if memory runs out.  */
bool compare_line_ids (struct box box, line_id id_count,
                       const struct engine_options *options,
                       struct thread_pool *pool);

/* Mark a script in BOX, whose ids may be any numbers, with little overhead for
   a small box.  Return false if memory runs out.  */
bool compare_ids (struct box box, const struct engine_options *options);

/* Likewise, but TEST says which ids match.  It need not be transitive.  */
bool compare_by_test (struct box box, const struct match_test *test,
                      const struct engine_options *options);

/* Like compare_by_test, but find a shortest script, or else mark nothing and
   give up once that looks like taking more than about LIMIT / 2 tests.  */
enum outcome try_comparing_by_test (struct box box,
                                    const struct match_test *test,
                                    const struct engine_options *options,
                                    int64_t limit);

#endif
