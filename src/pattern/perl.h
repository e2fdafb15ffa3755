/* PCRE2, with its compiler to machine code if that works here.  */

#ifndef MYDIFF_PATTERN_PERL_H
#define MYDIFF_PATTERN_PERL_H

#include "pattern/translate.h"

struct perl_pattern;

/* Compile a user's SOURCE, or complain and exit.  It is for single lines, and
   a search with it that fails ends the program.  */
struct perl_pattern *compile_perl (const char *source);

/* Compile TRANSLATION of the pattern NAME, to find the longest match if
   WANTS_LONGEST.  Return null if it would not be fast.  A search with it soon
   gives up.  */
struct perl_pattern *
compile_translation (const char *name, const struct translation *translation,
                     bool wants_longest);

/* PATTERN may be null.  */
void free_perl (struct perl_pattern *pattern);

enum search_result
{
  NO_MATCH,
  MATCHED,
  GAVE_UP
};

/* Return whether PATTERN matches in LINE, which has no newline.  */
enum search_result perl_matches (struct perl_pattern *pattern,
                                 struct text line);

/* Set *MATCH to the first in TEXT that is not empty and starts at FROM or
   later, or else to the empty end of TEXT.  */
enum search_result next_perl_match (struct perl_pattern *pattern,
                                    struct text text, const char *from,
                                    struct text *match);

#endif
