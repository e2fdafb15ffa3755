/* Fingerprints stand for lines in text that has not been split into lines.
   The table in ids/table.h cannot be used there, because it needs split
   text.  */

#ifndef MYDIFF_RUNS_FINGERPRINTS_H
#define MYDIFF_RUNS_FINGERPRINTS_H

#include <stdatomic.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "runs/outline.h"
#include "support/seed.h"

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

/* Return the fingerprint of KEY, which is never 0.  */
static inline fingerprint
fingerprint_of (struct text key)
{
  return XXH3_64bits (key.bytes, key.size) | 1;
}

/* Add to FINGERPRINTS those of the keys of TEXT under KEYING.  */
void add_fingerprints (struct keying keying, struct text text,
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

/* Return true if COUNTER has one of the FINGERPRINTS.  */
bool has_any_of (const struct counter *counter,
                 struct fingerprints fingerprints);

/* Count in COUNTER each line of the old text of OUTLINE whose
   fingerprint it has.  Return false if memory runs out.  */
bool count_old_lines (struct counter *counter, const struct outline *outline);

#endif
