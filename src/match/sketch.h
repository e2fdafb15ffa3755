/* How much two lines resemble each other: as far as they share triples of
   bytes.  */

#ifndef MYDIFF_MATCH_SKETCH_H
#define MYDIFF_MATCH_SKETCH_H

#include "engine.h"

enum
{
  LOG2_SKETCH_BITS = 10,
  SKETCH_BITS = 1 << LOG2_SKETCH_BITS,

  /* In percent.  Unrelated sentences in one language score below this.  */
  MIN_RESEMBLANCE = 25
};

/* The set of a line's triples, hashed into bits.  */
struct sketch
{
  uint64_t words[SKETCH_BITS / 64];
  int size;
};

/* Fill SKETCH from the key of LINE, for which SCRATCH may be used.  */
void sketch_line (struct sketch *sketch, struct keying keying,
                  struct text line, struct sink *scratch);

/* Return the resemblance of A and B in percent.  */
int resemblance (const struct kernels *kernels, const struct sketch *a,
                 const struct sketch *b);

#endif
