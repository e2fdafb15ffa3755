/* Finding for each of some lines the one among others that it most
   resembles.  */

#ifndef MATCH_LIKELIEST_H
#define MATCH_LIKELIEST_H

#include "match/settings.h"

/* Some lines of one side.  */
struct line_list
{
  const struct lines *keys;
  line_index *at;
  size_t count;
};

/* Set HOSTS, one for each of GUESTS, to a line of OTHERS, or to -1 if none is
   like it.  */
void find_likeliest (const struct kernels *kernels, struct line_list guests,
                     struct line_list others, struct crew *crew,
                     line_index *hosts);

#endif
