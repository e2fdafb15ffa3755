/* The pipeline for arrays of any type, which only the library offers.  */

#ifndef MYDIFF_COMPARE_H
#define MYDIFF_COMPARE_H

#include "engine.h"
#include "text/sequence.h"

/* Like compare_texts, for ARRAYS of items of TYPE, whose sizes count items.
   Of the result's lines only the counts are set.  */
enum engine_status compare_items (const struct text arrays[SIDES],
                                  const struct item_type *type,
                                  const struct engine_options *options,
                                  struct comparison *comparison);

#endif
