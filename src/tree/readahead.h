/* Asking for the files of a tree before their turn.  A disk serves many
   requests at once in little more time than one, and no thread need wait.  */

#ifndef MYDIFF_TREE_READAHEAD_H
#define MYDIFF_TREE_READAHEAD_H

#include "tree/tree.h"

/* Return true if enough has lately come from a disk for reading ahead to
   pay.  Ask about once a pair, from the main thread.  */
bool is_reading_from_disk (void);

/* Have the system start reading what a comparison of PAIR will need.  */
void read_ahead (const struct tree_settings *settings, struct pair pair);

#endif
