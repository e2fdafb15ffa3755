#include <config.h>

#include "search/chain.h"

#include "support/allocate.h"

/* Return how many of the COUNT rising ENDS are below OLD.  Within a run of
   equal lines the answer is one more than the last, so try HINT first.  */
static line_index
rank_among (const line_index *ends, line_index count, line_index old,
            line_index hint)
{
  if ((hint == 0 || ends[hint - 1] < old)
      && (hint == count || old <= ends[hint]))
    return hint;

  /* Written so as to compile without an unpredictable branch.  */
  line_index base = 0;
  for (; count > 1; count -= count / 2)
    base += ends[base + count / 2 - 1] < old ? count / 2 : 0;
  return base + (ends[base] < old);
}

bool
keep_longest_chain (struct points *points)
{
  /* ENDS[R] is the lowest OLD that ends a chain of R + 1 points, and
     RANKS[I] is the R of the longest chain that ends in point I.  */
  line_index *ends = allocate (2 * (size_t) points->count, sizeof *ends);
  if (!ends)
    return false;
  line_index *ranks = ends + points->count;
  struct point *at = points->at;
  line_index length = 0;
  for (line_index i = 0, rank = -1; i < points->count; i++)
    {
      ranks[i] = rank = rank_among (ends, length, at[i].old, rank + 1);
      ends[rank] = at[i].old;
      length += rank == length;
    }

  /* A point's predecessor is the latest earlier point of the next lower
     rank.  The chain collects at the end, over points already passed.  */
  struct point *chain = at + points->count - length;
  for (line_index i = points->count - 1, rank = length - 1; rank >= 0; i--)
    if (ranks[i] == rank)
      chain[rank--] = at[i];
  for (line_index i = 0; i < length; i++)
    at[i] = chain[i];
  points->count = length;
  free (ends);
  return true;
}
