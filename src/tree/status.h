/* What the status of two files says of them.  */

#ifndef MYDIFF_TREE_STATUS_H
#define MYDIFF_TREE_STATUS_H

#include <errno.h>

#include "tree/settings.h"
#include "tree/tree.h"
#include "tree/verdict.h"

/* Return the type of the file on SIDE; an absent one takes its partner's.  */
static inline mode_t
type_of (const struct pair *pair, enum side side)
{
  return pair->files[pair->files[side].absent ? opposite (side) : side]
             .status.st_mode
         & S_IFMT;
}

/* Return true if both files of PAIR are of TYPE.  */
static inline bool
both_are (const struct pair *pair, mode_t type)
{
  return type_of (pair, OLD) == type && type_of (pair, NEW) == type;
}

/* Return true if a file of PAIR is of TYPE.  */
static inline bool
either_is (const struct pair *pair, mode_t type)
{
  return type_of (pair, OLD) == type || type_of (pair, NEW) == type;
}

/* Record that the file on SIDE of PAIR cannot be compared, with TROUBLE as the
   cause.  */
static inline void
set_trouble (struct pair *pair, enum side side, const char *trouble)
{
  pair->files[side].error = EINVAL;
  pair->trouble = trouble;
}

#endif
