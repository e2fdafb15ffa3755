/* Joining a deleted file and an added one into a rename.  That can be done
   only once all pairs are known.  */

#ifndef MYDIFF_TREE_RENAMES_H
#define MYDIFF_TREE_RENAMES_H

#include "tree/tree.h"

struct pair_list
{
  struct pair *at;
  size_t count, room;
};

/* The TAKE of a pair_receiver that adds to a list.  */
void keep_pair (void *list, struct pair *pair);

/* Give RECEIVER the pairs of LIST, each rename in the place of its added
   file.  */
void pass_on_with_renames (const struct tree_settings *settings,
                           struct pair_list *list, int jobs,
                           struct pair_receiver receiver);

#endif
