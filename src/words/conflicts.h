/* Unresolved conflicts in the hunk of a merge:

     ++<<<<<<< HEAD
      +ours
     ++||||||| base           (only in git's styles diff3 and zdiff3)
     ++the base
     ++=======
     + theirs
     ++>>>>>>> topic

   A marker is in no parent, which tells it from the underline of a heading.
   The base may hold conflicts of its own, which are only text.  */

#ifndef MYDIFF_WORDS_CONFLICTS_H
#define MYDIFF_WORDS_CONFLICTS_H

#include "document/document.h"

/* The lines between the markers.  */
struct conflict
{
  struct range ours, base, theirs;
  bool has_base;
};

/* If the LINES of HUNK in DOCUMENT hold a whole conflict, set *CONFLICT to the
   first and return true.  */
bool find_conflict (const struct document *document,
                    const struct document_hunk *hunk, struct range lines,
                    struct conflict *conflict);

#endif
