/* A k-d tree of the numbers in lines, from which lines that may be near a
   given one are taken.  A node is split only once a search reaches it.  */

#ifndef MYDIFF_TOLERANCE_KD_TREE_H
#define MYDIFF_TOLERANCE_KD_TREE_H

#include "process/arrays.h"
#include "support/sink.h"
#include "tolerance/numbers.h"

/* A line as a point.  Its first coordinate is a hash, which near lines share.
   The others are its numbers.  */
struct row
{
  const double *values;
  uint32_t count;
  line_index line;
};

struct kd_tree
{
  struct tolerance tolerance;
  struct row *rows;
  ARRAY_OF (struct kd_node) nodes;
  uint32_t *removals; /* The leaf of each row that was taken, in order.  */
  size_t removal_count;
  int64_t work; /* The nodes that all searches so far have visited.  */
};

/* Return a tree that reorders the COUNT ROWS.  Release it with free_kd_tree,
   which leaves those to the caller.  */
struct kd_tree new_kd_tree (struct tolerance tolerance, struct row *rows,
                            size_t count);
void free_kd_tree (struct kd_tree *tree);

struct kd_query
{
  struct row center; /* Rows that cannot be near this row are skipped.  */
  struct row aim;    /* Rows that are close to this row are tried first.  */

  /* Return true if LINE is wanted.  */
  bool (*accepts) (const void *context, line_index line);
  const void *context;
};

/* Remove from TREE a row that QUERY accepts, and return its line; or return
   -1.  */
line_index take_row (struct kd_tree *tree, const struct kd_query *query);

/* Undo the last such removal from TREE, and return its line.  */
line_index put_back_row (struct kd_tree *tree);

/* Return a row of TREE with the same hash as ROW that is fairly close to it,
   near or not; or null if none has that hash.  */
const struct row *find_close_row (struct kd_tree *tree, struct row row);

#endif
