/* Counting copies of a few lines in a long text, by their fingerprints alone.
   The table of text/table.h needs the lines to be split, and that of
   support/occurrences.h may lose an entry, which a proof cannot allow.  */

#ifndef MYDIFF_RUNS_FINGERPRINTS_H
#define MYDIFF_RUNS_FINGERPRINTS_H

#include <stdatomic.h>

#include "runs/regions.h"

/* A hash of a line's key.  It has no seed, as the result depends on it.  A
   collision only makes a line seem to have a copy, which costs time but no
   edit.  */
typedef uint64_t fingerprint;

struct fingerprints
{
  const fingerprint *at;
  size_t count;
};

/* Return the fingerprints that SINK holds.  */
static inline struct fingerprints
fingerprints_in (const struct sink *sink)
{
  return (struct fingerprints){ (const void *) sink->start,
                                sink_contents (sink).size
                                    / sizeof (fingerprint) };
}

/* Add to FINGERPRINTS those of the keys of TEXT, which is in the window of
   REGIONS.  */
void add_fingerprints (const struct regions *regions, struct text text,
                       struct sink *fingerprints);

/* A set of fingerprints, each with a count that stops at 2.  */
struct counter
{
  fingerprint *fingerprints; /* 0 in an empty slot.  */
  _Atomic uint8_t *counts;
  size_t size, distinct;
  uint64_t seed;
};

/* Make COUNTER the set of FINGERPRINTS, with counts of 0.  Return false if
   memory runs out.  Call free_counter in either case.  */
bool start_counter (struct counter *counter, struct fingerprints fingerprints);

/* Release what COUNTER holds.  */
void free_counter (struct counter *counter);

/* Return the count of HASH in COUNTER, or null if it is not there.  */
_Atomic uint8_t *count_of (const struct counter *counter, fingerprint hash);

/* Count in COUNTER each line of the old text of REGIONS, skipped or not, whose
   fingerprint it has.  Return false if memory runs out.  */
bool count_old_lines (struct counter *counter, const struct regions *regions);

#endif
