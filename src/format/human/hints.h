/* One line on standard error, for when the output alone would puzzle.  */

#ifndef MYDIFF_FORMAT_HUMAN_HINTS_H
#define MYDIFF_FORMAT_HUMAN_HINTS_H

#include "engine.h"
#include "process/messages.h"
#include "tree/file.h"

/* PAIR is reported as binary.  Point to --decode if its files have wide
   ENCODINGS, which are null otherwise.  */
void hint_at_encodings (struct messages *messages, const struct pair *pair,
                        const char *const encodings[SIDES]);

/* If lines in COMPARISON differ only in what cannot be seen, say how.  */
void hint_at_invisible_changes (struct messages *messages,
                                const struct pair *pair,
                                const struct comparison *comparison);

#endif
