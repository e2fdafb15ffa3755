/* Two directories to the pairs below them.  */

#ifndef MYDIFF_TREE_WALK_H
#define MYDIFF_TREE_WALK_H

#include "tree/tree.h"

/* Give RECEIVER the PAIR of operands, whose status is known, or what they
   hold.  */
void walk_pair (const struct tree_settings *settings, struct pair *pair,
                struct pair_receiver receiver);

#endif
