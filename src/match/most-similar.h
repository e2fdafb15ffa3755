/* Finding for each of some lines the one among others that it most resembles,
   in any order. words/unique-words.c pairs lines too, and shares the table and
   the measure of resemblance with this.  But its pairs must keep their order
   and be one to one, so it takes a longest chain where this takes the best
   match of each line.  */

#ifndef MYDIFF_MATCH_MOST_SIMILAR_H
#define MYDIFF_MATCH_MOST_SIMILAR_H

#include "match/settings.h"

/* Some lines of one side.  */
struct line_list
{
  const struct lines *keys;
  line_index *at;
  size_t count;
};

/* Set BEST, one for each of LINES, to a line of OTHERS, or to -1 if none is
   like it.  */
void find_most_similar (const struct kernels *kernels, struct line_list lines,
                        struct line_list others, struct thread_pool *pool,
                        line_index *best);

#endif
