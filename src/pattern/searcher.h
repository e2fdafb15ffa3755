/* One pattern on one thread, and the choice of a matcher for it.  There are
   three, and none can do another's work:

   The C library  defines what a POSIX pattern means, as in GNU diff.
   PCRE2          runs Perl patterns, and translations of POSIX ones, which
                  are many times faster.  A build may lack it.
   lazy.c         runs extended patterns with lazy repeats, which the C
                  library lacks, wherever there is no translation.  */

#ifndef MYDIFF_PATTERN_SEARCHER_H
#define MYDIFF_PATTERN_SEARCHER_H

#include "pattern/lazy.h"
#include "pattern/perl.h"

struct searcher
{
  const char *source;
  enum syntax syntax;

  /* These define what the pattern means.  LAZY is used if it is there, and
     otherwise POSIX.  A Perl pattern has neither.  */
  struct syntax_tree tree;
  struct posix_pattern posix;
  struct posix_pattern before_cr; /* Only if the tree ENDS_BEFORE_CR.  */
  struct lazy_pattern *lazy;

  /* The user's own, or a faster way to the same result, or null.  */
  struct perl_pattern *perl;

  /* The lines that are being searched.  */
  struct text lines, line;
  bool is_fast;
};

/* Compile SOURCE into SEARCHER, or complain and exit.  */
void start_searcher (struct searcher *searcher, const char *source,
                     struct alphabet *alphabet);

/* Release what SEARCHER holds.  */
void free_searcher (struct searcher *searcher);

/* Give SEARCHER a fast path for text in the present ALPHABET, if it can have
   one.  */
void speed_up (struct searcher *searcher, struct alphabet *alphabet);

/* Return true if SEARCHER matches in LINE.  It IS_LEARNT if the fast path
   knows all its characters.  */
bool matches_line (struct searcher *searcher, struct text line,
                   bool is_learnt);

/* Make LINES the text that SEARCHER searches.  IS_LEARNT means the same as for
   matches_line.  */
void turn_to (struct searcher *searcher, struct text lines, bool is_learnt);

/* Return the first match in those lines that is not empty and starts at FROM
   or later, or else their empty end.  FROM may only grow.  */
struct text next_match (struct searcher *searcher, const char *from);

/* Return true if the match A goes before B.  */
static inline bool
wins_over (struct text a, struct text b)
{
  return a.bytes < b.bytes || (a.bytes == b.bytes && a.size > b.size);
}

#endif
