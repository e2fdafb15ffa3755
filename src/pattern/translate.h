/* A POSIX pattern in Perl's syntax, for text of a known alphabet.  */

#ifndef MYDIFF_PATTERN_TRANSLATE_H
#define MYDIFF_PATTERN_TRANSLATE_H

#include "pattern/alphabet.h"
#include "pattern/syntax.h"

/* Return true if TREE has a translation that is sure to mean the same.  */
bool can_translate (const struct syntax_tree *tree);

struct translation
{
  struct sink
      source; /* No match of it spans a newline.  The caller frees it.  */
  bool is_utf8;

  /* Perl's first match at a place is also the longest one there.  */
  bool finds_longest;
};

/* Translate TREE, which is the pattern NAME.  */
struct translation translate (const struct syntax_tree *tree, const char *name,
                              struct alphabet *alphabet);

#endif
