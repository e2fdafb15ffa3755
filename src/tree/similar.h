/* Pairing deleted files with added ones that are like them.  */

#ifndef MYDIFF_TREE_SIMILAR_H
#define MYDIFF_TREE_SIMILAR_H

#include "support/pool.h"
#include "tree/signature.h"

/* A file on one side.  */
struct lone_file
{
  struct pair *pair;
  struct file *file;
  uint64_t digest;
  struct signature signature;
  struct lone_file *partner;
  int similarity;
};

struct lone_files
{
  struct lone_file *at;
  size_t count, room;
};

/* Record that NEW is OLD renamed, with SIMILARITY in percent.  */
static inline void
make_partners (struct lone_file *old, struct lone_file *new, int similarity)
{
  old->partner = new;
  new->partner = old;
  new->similarity = similarity;
}

/* Find partners for those of SIDES that have a signature, with at least
   MIN_SIMILARITY.  */
void pair_similar (const struct lone_files sides[SIDES], int min_similarity,
                   struct thread_pool *pool);

#endif
