/* Regular expressions, for any stage.  In: their sources, and lines.  Out:
   whether and where they match.  */

#ifndef PATTERN_PATTERN_H
#define PATTERN_PATTERN_H

#include "support/types.h"

enum syntax
{
  BASIC_SYNTAX,
  EXTENDED_SYNTAX
};

struct patterns
{
  const char **sources;
  size_t count;
  struct re_pattern_buffer *compiled;
  enum syntax syntax;
};

void add_pattern (struct patterns *patterns, const char *source);

/* Compile PATTERNS in the present locale, or complain and exit.  */
void compile_patterns (struct patterns *patterns, enum syntax syntax);

/* Return a copy of PATTERNS for one thread.  Threads may share the original,
   but then wait for each other.  */
struct patterns copy_patterns (const struct patterns *patterns);
void free_pattern_copy (struct patterns *copy);

/* Return true if one of PATTERNS matches somewhere in LINE.  */
bool any_pattern_matches (const struct patterns *patterns, struct text line);

/* Steps through the matches of several patterns in one line.  */
struct matcher
{
  const struct patterns *patterns;
  struct text line;
  struct text *upcoming; /* Each pattern's next match, if it is known.  */
};

struct matcher new_matcher (const struct patterns *patterns);
void free_matcher (struct matcher *matcher);
void start_matching (struct matcher *matcher, struct text line);

/* Return the first match that is not empty and starts at FROM or later; of
   those that tie, the longest.  Without one, return the line's empty end.  */
struct text next_match (struct matcher *matcher, const char *from);

#endif
