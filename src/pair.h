/* Comparing what two files hold.  */

#ifndef PAIR_H
#define PAIR_H

#include "format/verdict.h"

/* Reach a verdict on PAIR if it has none, and write the result to REPORT.
   Several threads may do this at once.  */
void process_pair (struct report *report, struct pair *pair);

/* Return true if PAIR is one file, and OPTIONS show nothing of such.  */
bool is_skippable (const struct options *options, const struct pair *pair);

/* Return true if PAIR need not even be read to be called the same.  */
bool is_same_unread (const struct options *options, const struct pair *pair);

/* Return true unless the status of PAIR's files settles it.  */
bool needs_reading (const struct options *options, const struct pair *pair);

#endif
