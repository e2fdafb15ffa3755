/* Pairs are compared on several threads, but reported in the order in which
   they were submitted.  The main thread submits, prints, and lends a hand.  */

#ifndef MYDIFF_QUEUE_H
#define MYDIFF_QUEUE_H

#include "options/options.h"

struct queue;

struct queue *new_queue (const struct settings *settings);

/* Return the threads that QUEUE may use.  */
int count_jobs (struct queue *queue);

/* Have PAIR compared and reported; QUEUE takes over its storage.  */
void submit_pair (void *queue, struct pair *pair);

/* Report all that remains, free QUEUE, and return the worst status.  */
enum status finish_queue (struct queue *queue);

#endif
