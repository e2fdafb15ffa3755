/* Operands to pairs of files: what is compared with what.  */

#ifndef TREE_WALK_H
#define TREE_WALK_H

#include "queue.h"

/* Submit to QUEUE every pair that the operands NAMES lead to.  */
void walk_operands (const struct options *options, struct queue *queue,
                    const char *const names[SIDES]);

#endif
