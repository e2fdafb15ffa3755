/* Printing a comparison in the format that the options ask for.  */

#ifndef FORMAT_FORMAT_H
#define FORMAT_FORMAT_H

#include "format/verdict.h"

/* Write COMPARISON, made from the TEXTS of PAIR, to REPORT.  */
void print_comparison (struct report *report, const struct pair *pair,
                       const struct text texts[SIDES],
                       const struct comparison *comparison);

#endif
