/* A matcher for patterns with lazy repeats, which POSIX does not have.  As in
   Perl, the first way to match counts, and not the longest.  */

#ifndef MYDIFF_PATTERN_LAZY_H
#define MYDIFF_PATTERN_LAZY_H

#include "pattern/alphabet.h"
#include "pattern/syntax.h"

struct lazy_pattern;

/* Compile TREE, which is the valid pattern NAME.  */
struct lazy_pattern *compile_lazy (const struct syntax_tree *tree,
                                   const char *name,
                                   struct alphabet *alphabet);

/* PATTERN may be null.  */
void free_lazy (struct lazy_pattern *pattern);

/* Like next_posix_match.  */
struct text next_lazy_match (struct lazy_pattern *pattern, struct text line,
                             const char *from);

#endif
