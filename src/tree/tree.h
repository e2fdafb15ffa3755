/* The tree stage.  In: two operands.  Out: pairs of files in the order of the
   walk, each with the verdict that names and types alone give, if any.  */

#ifndef MYDIFF_TREE_TREE_H
#define MYDIFF_TREE_TREE_H

#include "tree/file.h"

struct tree_settings;

/* Where pairs go.  TAKE becomes the owner of what PAIR points to.  */
struct pair_receiver
{
  void (*take) (void *context, struct pair *pair);
  void *context;
};

/* Give RECEIVER every pair that the operands NAMES lead to.  Up to JOBS
   threads look for renames.  */
void walk_operands (const struct tree_settings *settings,
                    const char *const names[SIDES], int jobs,
                    struct pair_receiver receiver);

/* Record that the files of PAIR are equal if they have the same size and
   modification time, and SETTINGS trust that.  */
void compare_times (const struct tree_settings *settings, struct pair *pair);

/* Note in PAIR, whose status is known, whether its permissions differ.  */
void compare_modes (const struct tree_settings *settings, struct pair *pair);

/* Return true if PAIR need not even be read to be called the same.  */
bool is_same_unread (const struct tree_settings *settings,
                     const struct pair *pair);

#endif
