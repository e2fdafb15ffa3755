/* The arguments of options.  A bad one ends the program with a message.  */

#ifndef MYDIFF_OPTIONS_VALUES_H
#define MYDIFF_OPTIONS_VALUES_H

#include "options/table.h"
#include "tolerance/numbers.h"

/* Larger numbers mean the same, and sums of these cannot overflow.  */
#define HUGE_NUMBER (INT64_MAX / 16)

/* Return TEXT as a number of at least LEAST, or complain about WHAT.  */
int64_t parse_number (const char *text, int64_t least, const char *what);

/* Return the position of TEXT among the choices of ENTRY, or OMITTED if TEXT
   is null.  gnulib's argmatch would also accept abbreviations, which GNU diff
   refuses and a new choice would break.  */
int parse_choice (const struct option_entry *entry, const char *text,
                  int omitted);

/* Return TEXT as a number from 0 to 100, which may end in a percent sign.  */
int parse_percent (const char *text);

/* Set the bounds of TOLERANCE, which TEXT gives as REL or REL,ABS.  */
void parse_tolerance (const char *text, struct tolerance *tolerance);

/* Return the separator that TEXT gives: one character, or \t for a tab.  */
const char *parse_separator (const char *text);

#endif
