/* Regular expressions, for any stage.  In: their sources, and lines.  Out:
   whether and where they match.  Any thread may ask; each has its own compiled
   copy.  A pattern that runs away ends the program with status 2.  */

#ifndef MYDIFF_PATTERN_PATTERN_H
#define MYDIFF_PATTERN_PATTERN_H

#include <pthread.h>

#include "process/texts.h"

enum syntax
{
  BASIC_SYNTAX,    /* Exactly GNU grep's.  */
  EXTENDED_SYNTAX, /* With \d, lazy repeats, and $ before a CR.  */
  PERL_SYNTAX
};

struct patterns
{
  const char **at; /* Their sources.  */
  size_t count, room;
  enum syntax syntax;
  pthread_key_t matcher;
};

/* Add SOURCE, which must last, to PATTERNS.  */
void add_pattern (struct patterns *patterns, const char *source);

/* Compile PATTERNS in the present locale, or complain and exit.  */
void compile_patterns (struct patterns *patterns, enum syntax syntax);

/* Return true if one of PATTERNS matches in LINE, which has no newline.  */
bool any_pattern_matches (const struct patterns *patterns, struct text line);

/* Return the matches in LINES that are not empty, in order.  Of those that
   overlap, the first and then the longest counts.  They last until this thread
   asks again.  */
const struct texts *find_matches (const struct patterns *patterns,
                                  struct text lines);

#endif
