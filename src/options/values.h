/* The arguments of options.  A bad one ends the program with a message.  */

#ifndef MYDIFF_OPTIONS_VALUES_H
#define MYDIFF_OPTIONS_VALUES_H

#include "match/numbers.h"
#include "options/table.h"

/* Larger numbers mean the same, and sums of these cannot overflow.  */
#define HUGE_NUMBER (INT64_MAX / 16)

/* Return TEXT as a number of at least LEAST, or complain about WHAT.  */
int64_t parse_number (const char *text, int64_t least, const char *what);

/* Return the position of TEXT among the choices of ENTRY, or OMITTED.  */
int parse_choice (const struct option_entry *entry, const char *text,
                  int omitted);

int parse_percent (const char *text);
struct tolerance parse_tolerance (const char *text);

#endif
