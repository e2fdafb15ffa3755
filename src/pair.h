/* The stages for one pair, from its files to its report.  */

#ifndef MYDIFF_PAIR_H
#define MYDIFF_PAIR_H

#include "options/options.h"

/* Reach a verdict on PAIR if it has none, and write the result to REPORT.
   Several threads may do this at once.  */
void process_pair (const struct settings *settings, struct pair *pair,
                   struct report *report);

#endif
