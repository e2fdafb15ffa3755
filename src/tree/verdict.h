/* The one place that decides what a pair of files comes to.  The stages only
   record what they find: the status of each file, its error, and the finding
   on the pair.  */

#ifndef MYDIFF_TREE_VERDICT_H
#define MYDIFF_TREE_VERDICT_H

#include "tree/file.h"

struct tree_settings;

/* Set the verdict on PAIR from what is known of it so far.  An error outweighs
   any finding, and a finding outweighs the types of the files.  SETTINGS may
   be null if there is a finding.  */
void decide_verdict (const struct tree_settings *settings, struct pair *pair);

#endif
