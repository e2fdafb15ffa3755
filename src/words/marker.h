/* The spans in which some lines differ from their revision.  */

#ifndef MYDIFF_WORDS_MARKER_H
#define MYDIFF_WORDS_MARKER_H

#include "words/script.h"

struct marker
{
  const struct word_settings *settings;
  struct script words, characters;
  struct texts spans[SIDES];

  /* The visible size of the tokens that stay and that change, on both sides
     together.  */
  int64_t kept_size, changed_size;
  bool only_substitutes; /* No word came or went without one in its place.  */
};

/* Return an empty marker.  Release it with free_marker.  */
struct marker new_marker (const struct word_settings *settings);

/* Release what MARKER holds.  */
void free_marker (struct marker *marker);

/* Fill MARKER for LINES, which lack their last newline.  IS_PAIR says that
   each side is a single line, and that the caller will not weigh the result
   against another division of the lines.  */
void mark_lines (struct marker *marker, const struct text lines[SIDES],
                 bool is_pair);

/* Return true if the lines for which MARKER is filled keep enough text to
   count as revisions of each other.  */
bool is_revision (const struct marker *marker);

/* Return true if LINES, for which MARKER is filled, differ in just a few
   letters.  Mark those in place of their words.  */
bool mark_few_letters (struct marker *marker, const struct text lines[SIDES]);

#endif
