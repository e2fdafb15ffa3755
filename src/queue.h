/* Pairs are compared on several threads, but reported in the order in which
   they were submitted.  The main thread submits and prints, and compares too
   when it has nothing else to do.

   This is not a use of support/pool.h, which runs a known number of tasks and
   returns when all are done.  Here the tasks arrive while the tree is being
   walked, and their results leave in order before it ends.  The last pair may
   itself use a pool.  */

#ifndef MYDIFF_QUEUE_H
#define MYDIFF_QUEUE_H

#include "options/options.h"

struct queue;

/* Return an empty queue that compares as SETTINGS say.  */
struct queue *new_queue (const struct settings *settings);

/* Return the threads that QUEUE may use.  */
int count_jobs (struct queue *queue);

/* Have PAIR compared and reported; QUEUE takes over its storage.  */
void submit_pair (void *queue, struct pair *pair);

/* Report all that remains, free QUEUE, and return the worst status.  */
enum status finish_queue (struct queue *queue);

#endif
