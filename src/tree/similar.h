/* Pairing deleted files with added ones that are like them.  */

#ifndef TREE_SIMILAR_H
#define TREE_SIMILAR_H

#include "support/crew.h"
#include "tree/signature.h"

/* A file on one side.  */
struct loner
{
  struct pair *pair;
  struct file *file;
  uint64_t digest;
  struct signature signature;
  struct loner *partner;
  int similarity;
};

struct loners
{
  struct loner *at;
  size_t count;
};

static inline void
make_partners (struct loner *old, struct loner *new, int similarity)
{
  old->partner = new;
  new->partner = old;
  new->similarity = similarity;
}

/* Find partners for those of SIDES that have a signature, with at least
   MIN_SIMILARITY.  */
void pair_similar (const struct loners sides[SIDES], int min_similarity,
                   struct crew *crew);

#endif
