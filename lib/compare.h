/* The whole pipeline, from two texts or two arrays to their changes.  */

#ifndef MYDIFF_COMPARE_H
#define MYDIFF_COMPARE_H

#include "edits/changes.h"
#include "search/box.h"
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

/* Set the flags of SIDES to an edit script, by an idea of equal keys that is
   looser than equal bytes.  Return false if memory runs out.  */
typedef bool mark_function (const void *context,
                            const struct sequence sides[SIDES],
                            struct crew *crew);

struct engine_options
{
  const struct kernels *kernels;
  enum algorithm algorithm;
  enum effort effort;
  bool place_by_look; /* Else sliding blocks go as low as they can.  */

  /* If so, no block slides further than HORIZON lines into the prefix or the
     suffix that the texts have in common.  Not with PLACE_BY_LOOK.  */
  bool has_horizon;
  int64_t horizon;

  int jobs;
  int64_t context; /* Common lines to keep; MAX_LINES or more keeps all.  */
  struct keying keying;
  mark_function
      *mark; /* Null for ALGORITHM.  It gets the context of the keys.  */
};

/* Compare TEXTS line by line.  The result points into them.  Release it
   with free_comparison, whatever the status.  */
enum engine_status compare_texts (const struct text texts[SIDES],
                                  const struct engine_options *options,
                                  struct comparison *comparison);

/* Likewise for ARRAYS of items of TYPE, whose sizes count items.  Of the
   result's lines only the counts are set.  */
enum engine_status compare_items (const struct text arrays[SIDES],
                                  const struct item_type *type,
                                  const struct engine_options *options,
                                  struct comparison *comparison);

/* Mark a script in BOX, whose ids may be any numbers, with little overhead for
   a small box.  Return false if memory runs out.  */
bool compare_ids (struct box box, const struct engine_options *options);

#endif
