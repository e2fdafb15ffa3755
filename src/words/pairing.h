/* Which new line resembles which old one, in order.  This weighs every pair,
   which is best but quadratic.  unique-words.h cuts a long change into parts
   for it, and match/most-similar.h pairs lines in any order.  All three
   measure resemblance with match/sketch.h.  */

#ifndef MYDIFF_WORDS_PAIRING_H
#define MYDIFF_WORDS_PAIRING_H

#include "words/settings.h"

/* A growing list of pairs of lines, in order.  */
struct line_pairs
{
  struct point *at;
  size_t count, room;
};

/* Return the point just past the lines of PAIR.  */
static inline struct point
after (struct point pair)
{
  return (struct point){ pair.old + 1, pair.new + 1 };
}

/* Add PAIR to the end of PAIRS, or exit.  */
void add_pair (struct line_pairs *pairs, struct point pair);

/* Return true if TEXT has just white space, brackets, commas and
   semicolons.  */
bool is_filler (struct text text);

/* Add to PAIRS the LINES in RANGES that resemble each other.  */
void pair_lines (const struct word_settings *settings,
                 const struct lines lines[SIDES],
                 const struct range ranges[SIDES], struct line_pairs *pairs);

/* Return how much the LINES of PAIR resemble each other, in percent.  */
int resemblance_of (const struct word_settings *settings,
                    const struct lines lines[SIDES], struct point pair);

/* If a change has at most this many pairs of lines, every pair is weighed.  */
enum
{
  MAX_WEIGHED_PAIRS = 1 << 14
};

#endif
