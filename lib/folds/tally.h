/* Counting copies of a few lines in a long text, by their hashes alone.  */

#ifndef MYDIFF_FOLDS_TALLY_H
#define MYDIFF_FOLDS_TALLY_H

#include <stdatomic.h>

#include "folds/panes.h"

/* The hash has no seed, as the result depends on it.  A collision only makes a
   line seem to have a copy, which costs time but no edit.  */
typedef uint64_t line_print;

struct prints
{
  const line_print *at;
  size_t count;
};

static inline struct prints
prints_in (const struct sink *sink)
{
  return (struct prints){ (const void *) sink->start,
                          sink_contents (sink).size / sizeof (line_print) };
}

/* Add to PRINTS those of the keys of TEXT, which is in the window of
   PANES.  */
void take_prints (const struct panes *panes, struct text text,
                  struct sink *prints);

/* A set of prints, each with a count that stops at 2.  */
struct tally
{
  line_print *prints; /* 0 in an empty slot.  */
  _Atomic uint8_t *counts;
  size_t size, distinct;
  uint64_t seed;
};

/* Make TALLY the set of PRINTS, with counts of 0.  Return false if memory runs
   out; free_tally is due either way.  */
bool start_tally (struct tally *tally, struct prints prints);

void free_tally (struct tally *tally);

/* Return the count of PRINT in TALLY, or null if it is not there.  */
_Atomic uint8_t *count_of (const struct tally *tally, line_print print);

/* Count all old lines of PANES.  Return false if memory runs out.  */
bool tally_old_lines (struct tally *tally, const struct panes *panes);

#endif
