/* One line on standard error, for when the output alone would puzzle.  */

#ifndef FORMAT_HINTS_H
#define FORMAT_HINTS_H

#include "format/verdict.h"

/* PAIR is reported as binary.  Point to --decode if its files have wide
   ENCODINGS, which are null otherwise.  */
void hint_at_encodings (struct report *report, const struct pair *pair,
                        const char *const encodings[SIDES]);

/* If lines in COMPARISON differ only in what cannot be seen, say how.  */
void hint_at_invisible_changes (struct report *report, const struct pair *pair,
                                const struct comparison *comparison);

#endif
